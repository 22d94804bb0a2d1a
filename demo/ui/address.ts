import { linkOf, sceneFromLink, withBackend, type Scene } from '../model/index.js';
import type { Viewer } from '../view/types.js';
import { byId } from './dom.js';
import { showError, showMessage } from './message.js';
import type { Workspace } from './workspace.js';

const COPIED_MILLISECONDS = 1500;

/** The scene in the address bar. A bad link gets a message, and gives none. */
export async function linkedScene({ renderer }: Viewer): Promise<Scene | undefined> {
  const scene = await sceneFromLink(location.hash).catch((error: unknown) => void showError(error));
  // The sender had WebGPU, but this browser need not.
  return scene?.backend === 'webgpu' && renderer === 'canvas' ? withBackend(scene, 'auto') : scene;
}

/** Keeps the address bar holding the scene, and follows a link pasted into it. */
export function setUpAddress(workspace: Workspace, viewer: Viewer): void {
  /** Resolves to the reason why no link can hold the scene, if there is one. */
  async function write(): Promise<string | undefined> {
    const { scene } = workspace;
    const { hash, caveat } = await linkOf(scene);
    if (scene === workspace.scene && hash !== location.hash) {
      history.replaceState(null, '', location.pathname + location.search + hash);
    }
    return caveat;
  }

  async function follow(): Promise<void> {
    const scene = await linkedScene(viewer);
    if (scene) workspace.edit(() => scene);
    else await write();
  }

  async function copy(button: HTMLElement): Promise<void> {
    const caveat = await write();
    if (caveat) return showMessage(caveat);
    try {
      await navigator.clipboard.writeText(location.href);
      button.textContent = 'Copied';
      setTimeout(() => (button.textContent = 'Copy link'), COPIED_MILLISECONDS);
    } catch {
      showMessage('The browser refused the clipboard. Copy the link from the address bar.');
    }
  }

  let written: Scene | undefined;
  workspace.onChange(() => {
    if (written !== workspace.scene) write().catch(showError);
    written = workspace.scene;
  });
  addEventListener('hashchange', () => void follow());
  byId('copy-link').addEventListener('click', () => void copy(byId('copy-link')));
}

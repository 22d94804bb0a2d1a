import { gallery, galleryScene } from '../model/index.js';
import type { Tool, Viewer } from '../view/types.js';
import { createChoice } from './choice.js';
import { byId } from './dom.js';
import type { Workspace } from './workspace.js';

const TOOLS: Record<Tool, string> = {
  pan: 'Move',
  ridge: 'Ridge',
  groove: 'Groove',
  damp: 'Damp',
  source: 'Source',
};
const HINTS: Record<Tool, string> = {
  pan: 'Drag to move, scroll or pinch to zoom, click to pin a probe.',
  ridge: 'Drag to draw a ridge of thicker ice.',
  groove: 'Drag to cut a groove of thinner ice.',
  damp: 'Drag to paint ice that absorbs the waves.',
  source: 'Drag to turn the wave, or to move the load.',
};

export function setUpGallery(workspace: Workspace): void {
  const titles = Object.fromEntries(gallery.map(({ name, title }) => [name, title]));
  const mark = createChoice(byId('gallery'), titles, (name) =>
    workspace.edit((scene) => galleryScene(name, scene)),
  );
  workspace.onChange(() => {
    const { origin, problem } = workspace.scene;
    const entry = gallery.find(({ name }) => name === origin);
    mark(origin);
    byId('scene-title').textContent = entry?.title ?? problem.ice.map?.file ?? 'Your problem';
    byId('scene-note').textContent = entry?.notice ?? problem.description ?? '';
  });
}

function setUpMotion(viewer: Viewer): void {
  const reduced = matchMedia('(prefers-reduced-motion: reduce)');
  const toggle = byId('play');
  let playing = false;
  const play = (on: boolean): void => {
    playing = on;
    toggle.textContent = on ? 'Pause' : 'Play';
    viewer.setDisplay({ playing });
  };
  toggle.addEventListener('click', () => play(!playing));
  reduced.addEventListener('change', () => play(!reduced.matches));
  play(!reduced.matches);
}

function setUpUndo(workspace: Workspace): void {
  const undo = byId<HTMLButtonElement>('undo');
  undo.addEventListener('click', () => workspace.undo());
  workspace.onChange(() => (undo.disabled = !workspace.canUndo));
  addEventListener('keydown', (event) => {
    const typing = event.target instanceof HTMLInputElement;
    if (typing || !(event.ctrlKey || event.metaKey) || event.key.toLowerCase() !== 'z') return;
    event.preventDefault();
    if (event.shiftKey) workspace.redo();
    else workspace.undo();
  });
}

export function setUpToolbar(workspace: Workspace, viewer: Viewer): void {
  const markView = createChoice(byId('views'), { map: 'Map', sheet: '3-D' }, (view) =>
    workspace.display({ view }),
  );
  workspace.onChange(() => {
    const flat = viewer.renderer === 'canvas';
    markView(flat ? 'map' : workspace.scene.display.view);
    byId('views').hidden = flat;
  });

  const markTool = createChoice(byId('tools'), TOOLS, use);
  function use(tool: Tool): void {
    markTool(tool);
    viewer.setDisplay({ tool });
    byId('readout').dataset.hint = HINTS[tool];
  }
  use('pan');

  byId('fit').addEventListener('click', () => viewer.resetView());
  setUpMotion(viewer);
  setUpUndo(workspace);
}

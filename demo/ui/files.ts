import type { SolverClient } from '../model/index.js';
import type { Viewer } from '../view/types.js';
import { byId } from './dom.js';
import { showError } from './message.js';
import { download, onFiles } from './transfer.js';
import type { Workspace } from './workspace.js';

export function setUpFiles(workspace: Workspace, viewer: Viewer, client: SolverClient): void {
  onFiles((files) => {
    client.open(files, workspace.scene).then((scene) => workspace.edit(() => scene), showError);
  });

  /** The button is off while `maker` gives nothing. */
  function saving(id: string, extension: string, maker: () => (() => Promise<Blob>) | undefined): void {
    const button = byId<HTMLButtonElement>(id);
    workspace.onChange(() => (button.disabled = !maker()));
    button.addEventListener('click', () => {
      const name = `${workspace.scene.origin ?? 'flexwave'}.${extension}`;
      maker()?.().then((content) => download(name, content), showError);
    });
  }

  saving('save-problem', 'json', () => () => client.saveProblem(workspace.scene));
  // Neither a preview nor an earlier scene's answer is saved. A picture cannot say that it did not converge.
  saving('save-picture', 'png', () => (workspace.result?.converged ? () => viewer.snapshot() : undefined));
  saving('save-netcdf', 'nc', () => {
    const { result } = workspace;
    return result && (() => client.saveNetcdf(result));
  });
}

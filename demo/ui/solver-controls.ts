import type { Plan } from '../../src/index.js';
import { significant } from '../../src/io/plot/numbers.js';
import {
  needsSolve,
  RESOLUTIONS,
  withBackend,
  withResolution,
  type Resolution,
  type SolverClient,
} from '../model/index.js';
import type { Folder } from './folder.js';
import { showError } from './message.js';
import { describeGrid } from './status.js';
import type { Workspace } from './workspace.js';

interface Offer {
  readonly resolution: Resolution;
  plan?: Plan;
}

function describeMemory({ memoryBytes }: Plan): string {
  const [size, unit] = memoryBytes < 2 ** 30 ? [2 ** 20, 'MiB'] : [2 ** 30, 'GiB'];
  return `about ${significant(memoryBytes / size, 2)} ${unit}`;
}

/** Choosing a resolution shows its grid and memory. Solving at it takes a second step. */
export function addSolverControls(folder: Folder, workspace: Workspace, client: SolverClient): void {
  let offer: Offer | undefined;
  const planned = (describe: (plan: Plan) => string) => (): string => {
    const { plan } = offer ?? workspace;
    return plan ? describe(plan) : '…';
  };

  async function consider(resolution: Resolution): Promise<void> {
    const made: Offer | undefined = resolution === workspace.scene.resolution ? undefined : { resolution };
    offer = made;
    queueMicrotask(() => folder.refresh());
    if (!made) return;
    try {
      made.plan = await client.plan(withResolution(workspace.scene, resolution));
    } catch (error) {
      if (offer !== made) return;
      offer = undefined;
      showError(error);
    }
    folder.refresh();
  }

  folder.list({
    label: 'Back end',
    options: [
      ['auto', 'Automatic'],
      ['webgpu', 'WebGPU'],
      ['cpu', 'CPU'],
    ],
    get: () => workspace.scene.backend,
    set: (backend) => workspace.edit((scene) => withBackend(scene, backend)),
  });
  folder.list({
    label: 'Resolution',
    options: RESOLUTIONS.map((points) => [
      points,
      points === 'auto' ? 'Automatic' : `${points} points a side`,
    ]),
    get: () => (offer ?? workspace.scene).resolution,
    set: (resolution) => void consider(resolution),
  });
  folder.text(
    'Grid',
    planned(({ grid }) => describeGrid(grid)),
  );
  folder.text('Memory', planned(describeMemory));
  folder.button(
    'Solve at this resolution',
    () => offer?.plan !== undefined,
    () => workspace.edit((scene) => withResolution(scene, (offer ?? scene).resolution)),
  );

  // An offer's figures hold for one problem on one back end.
  let { scene: seen } = workspace;
  workspace.onChange(() => {
    if (needsSolve(seen, workspace.scene)) offer = undefined;
    seen = workspace.scene;
  });
}

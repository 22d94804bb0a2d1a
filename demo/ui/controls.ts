import { Pane } from 'tweakpane';
import {
  QUANTITIES as QUANTITY_NAMES,
  withBreakingStrain,
  withDamping,
  withDepth,
  withDirection,
  withForcingKind,
  withPeriod,
  withSeed,
  withSource,
  withStrength,
  withThickness,
  type Scene,
  type SolverClient,
} from '../model/index.js';
import { DEFAULT_BREAKING_STRAIN, QUANTITIES, type Quantity } from '../view/quantities.js';
import { DEFAULT_DISPLAY, type Viewer } from '../view/types.js';
import { byId } from './dom.js';
import { Folder } from './folder.js';
import { addSolverControls } from './solver-controls.js';
import type { Brush } from './tools.js';
import type { Workspace } from './workspace.js';

/** In m: where the depth starts when the water is made finite. */
const FIRST_DEPTH = 100;
const MICRO = 1e6;
const STRENGTHS = [
  ['plane', 'Amplitude (m)'],
  ['gaussian', 'Load f (Pa/s)'],
  ['pressure', 'Pressure (Pa)'],
  ['point', 'Force (N)'],
] as const;

const known = (value: number): number | undefined => (Number.isNaN(value) ? undefined : value);
const withinTurn = (degrees: number): number => degrees - 360 * Math.floor(degrees / 360);

function addPhysics(folder: Folder, workspace: Workspace): void {
  const editing =
    <T>(change: (scene: Scene, value: T) => Scene) =>
    (value: T): void =>
      workspace.edit((scene) => change(scene, value));
  folder.number({
    label: 'Period (s)',
    range: () => [0.5, 30],
    get: () => known(workspace.settings.period),
    set: editing(withPeriod),
  });
  folder.number({
    label: 'Thickness (m)',
    range: () => [0.1, 20],
    get: () => known(workspace.settings.thickness),
    set: editing(withThickness),
  });
  folder.number({
    label: 'Damping (Pa·s/m)',
    range: () => [0, 2000],
    get: () => workspace.settings.damping,
    set: editing(withDamping),
  });
  folder.list({
    label: 'Water',
    options: [
      ['deep', 'Deep'],
      ['finite', 'Of finite depth'],
    ],
    get: () => (workspace.settings.depth === undefined ? 'deep' : 'finite'),
    set: (water) => workspace.edit((scene) => withDepth(scene, water === 'deep' ? undefined : FIRST_DEPTH)),
  });
  folder.number({
    label: 'Depth (m)',
    range: () => [5, 500],
    get: () => workspace.settings.depth,
    set: editing<number>(withDepth),
  });
  folder.number({ label: 'Seed', step: 1, get: () => workspace.settings.seed, set: editing(withSeed) });
  folder.list({
    label: 'Source',
    options: [
      ['plane', 'Plane wave'],
      ['gaussian', 'Load'],
      ['pressure', 'Pressure patch'],
      ['point', 'Point force'],
    ],
    get: () => workspace.settings.forcingKind,
    set: (kind) => workspace.edit((scene) => withForcingKind(scene, kind, undefined, workspace.plan)),
  });
  for (const [kind, label] of STRENGTHS) {
    folder.number({
      label,
      get: () => (workspace.settings.forcingKind === kind ? known(workspace.settings.strength) : undefined),
      set: editing(withStrength),
    });
  }
  folder.number({
    label: 'Direction (°)',
    range: () => [0, 360],
    get: () => (workspace.settings.source ? undefined : withinTurn(workspace.settings.direction)),
    set: editing(withDirection),
  });
  ['Load x (m)', 'Load y (m)'].forEach((label, axis) =>
    folder.number({
      label,
      get: () => workspace.settings.source?.[axis],
      set: editing((scene, value) => {
        const [x, y] = workspace.settings.source ?? [0, 0];
        return withSource(scene, axis ? [x, value] : [value, y], workspace.plan);
      }),
    }),
  );
}

function addDisplay(folder: Folder, workspace: Workspace, viewer: Viewer): void {
  const shown = (): Quantity => QUANTITIES[workspace.scene.display.quantity];
  folder.list({
    label: 'Quantity',
    options: QUANTITY_NAMES.map((name) => [name, QUANTITIES[name].label]),
    get: () => workspace.scene.display.quantity,
    set(quantity) {
      workspace.display({ quantity });
      if (quantity === 'breaking' && workspace.settings.breakingStrain === undefined)
        workspace.edit((scene) => withBreakingStrain(scene, DEFAULT_BREAKING_STRAIN));
    },
  });
  folder.number({
    label: 'Breaks at (µm/m)',
    range: () => [1, 500],
    get() {
      const { breakingStrain } = workspace.settings;
      if (breakingStrain === undefined && !shown().threshold) return undefined;
      return MICRO * (breakingStrain ?? DEFAULT_BREAKING_STRAIN);
    },
    set: (value) => workspace.edit((scene) => withBreakingStrain(scene, value / MICRO)),
  });
  folder.list({
    label: 'Field',
    options: [
      ['total', 'Total'],
      ['scattered', 'Scattered'],
    ],
    get: () => (shown().hasScatteredPart ? workspace.scene.display.field : undefined),
    set: (field) => workspace.display({ field }),
  });
  folder.list({
    label: 'Part',
    options: [
      ['real', 'Real part, in motion'],
      ['magnitude', 'Magnitude'],
      ['phase', 'Phase'],
    ],
    get: () => (shown().oscillates ? workspace.scene.display.part : undefined),
    set: (part) => workspace.display({ part }),
  });
  let { exaggeration } = DEFAULT_DISPLAY;
  folder.number({
    label: 'Relief',
    range: () => [0.1, 4],
    get: () =>
      workspace.scene.display.view === 'sheet' && viewer.renderer === 'webgpu' ? exaggeration : undefined,
    set: (value) => viewer.setDisplay({ exaggeration: (exaggeration = value) }),
  });
}

function addBrush(folder: Folder, workspace: Workspace, viewer: Viewer, brush: Brush): void {
  for (const [key, label] of [
    ['sigma', 'Brush σ (m)'],
    ['height', 'Brush height (m)'],
  ] as const) {
    folder.number({
      label,
      range: () => [brush.suiting(workspace)[key] / 4, brush.suiting(workspace)[key] * 4],
      get: () => brush.sizeIn(workspace)[key],
      set(value) {
        if (value > 0) brush.scales[key] = value / brush.suiting(workspace)[key];
        else queueMicrotask(() => folder.refresh());
        viewer.setOverlays({ brushSigma: brush.sizeIn(workspace).sigma });
      },
    });
  }
}

export function setUpControls(
  workspace: Workspace,
  viewer: Viewer,
  client: SolverClient,
  brush: Brush,
): void {
  const pane = new Pane({ container: byId('controls') });
  const folders = ['Wave and ice', 'Show', 'Brush', 'Solver'].map((title) => new Folder(pane, title));
  addPhysics(folders[0], workspace);
  addDisplay(folders[1], workspace, viewer);
  addBrush(folders[2], workspace, viewer, brush);
  addSolverControls(folders[3], workspace, client);
  // Not from inside a control's own change event.
  workspace.onChange(() => queueMicrotask(() => folders.forEach((folder) => folder.refresh())));
}

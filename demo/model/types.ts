import type { BackendChoice, Plan, Problem, Progress, Result, SweepRow } from '../../src/index.js';
import type { Curve } from './curve.js';

/** In metres. */
export type Point = readonly [x: number, y: number];

export const VIEWS = ['map', 'sheet'] as const;
export const QUANTITIES = [
  'thickness',
  'elevation',
  'potential',
  'velocity',
  'density',
  'slopeX',
  'slopeY',
  'acceleration',
  'pressure',
  'momentXX',
  'momentYY',
  'momentXY',
  'strain',
  'stress',
  'breaking',
] as const;
export const FIELDS = ['total', 'scattered'] as const;
export const PARTS = ['real', 'magnitude', 'phase'] as const;
export const BACKENDS = ['auto', 'webgpu', 'cpu'] as const;
export const RESOLUTIONS = ['auto', 128, 256, 512, 1024, 1536, 2048] as const;

/** The points along the grid's longer side. `auto` suits the accuracy and the adapter. */
export type Resolution = (typeof RESOLUTIONS)[number];

export interface Display {
  readonly view: (typeof VIEWS)[number];
  readonly quantity: (typeof QUANTITIES)[number];
  readonly field: (typeof FIELDS)[number];
  readonly part: (typeof PARTS)[number];
}

/** All that the page shows. It never changes: an edit makes a new one. */
export interface Scene {
  /** The gallery entry that it began as. */
  readonly origin?: string;
  readonly problem: Problem;
  /** Dropped maps, under the names that the problem gives them. */
  readonly files: Readonly<Record<string, Blob>>;
  readonly resolution: Resolution;
  readonly backend: BackendChoice;
  readonly display: Display;
}

export interface GalleryEntry {
  readonly name: string;
  readonly title: string;
  /** One sentence on what to notice. */
  readonly notice: string;
  readonly scene: Scene;
}

export interface Stroke {
  /** The pointer's path. One point makes a round bump or hollow. */
  readonly points: readonly Point[];
  /** The section's standard deviation, in m. */
  readonly sigma: number;
  /** In m, or in Pa·s/m of damping. A negative height cuts a groove. */
  readonly height: number;
  /** Default: the thickness. */
  readonly property?: 'damping';
}

export interface SolveProgress extends Progress {
  readonly preview: boolean;
  /** The residuals so far in this pass. */
  readonly history: readonly { readonly iterations: number; readonly residual: number }[];
}

export interface SolveListener {
  /** The full solve's grid, memory and back end, before any solving. */
  readonly onPlan?: (plan: Plan) => void;
  readonly onProgress?: (progress: SolveProgress) => void;
  /** A coarse answer. A scene that solves quickly has none. */
  readonly onPreview?: (result: Result) => void;
}

/** What the worker holds, as of its last answer. */
export interface Usage {
  /** Solvers that are not disposed. Each has at most one device. */
  readonly solvers: number;
  readonly deviceBytes: number;
  /** Set-ups so far. A reused solver adds none. */
  readonly preparations: number;
}

/** Solves in a worker. Failures reject with an `InputError`, a `CapacityError` or a `DeviceError`. */
export interface SolverClient {
  /** The full answer, or `undefined` as soon as a later `solve` or `cancel` supersedes it. */
  solve(scene: Scene, listener?: SolveListener): Promise<Result | undefined>;
  cancel(): void;
  /** Solves the rows that a curve lacks, in order, until `stopped`. It gives way to each `solve`, and then carries on. */
  sweep(curve: Curve, stopped: AbortSignal, onRow: (row: SweepRow) => void): Promise<void>;
  /** The grid, memory and back end, without solving. It rejects where the scene is bad or too large. */
  plan(scene: Scene): Promise<Plan>;
  /** The scene that dropped files make, once it is known to be sound. */
  open(files: readonly File[], current: Scene): Promise<Scene>;
  /** A problem file that the command line solves to the same answer. */
  saveProblem(scene: Scene): Promise<Blob>;
  saveNetcdf(result: Result): Promise<Blob>;
  readonly usage: Usage;
  dispose(): void;
}

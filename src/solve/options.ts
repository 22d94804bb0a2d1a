import type { Grid } from '../grid.js';
import type { Problem } from '../problem/schema.js';
import type { Progress, Result } from '../result.js';

export type BackendChoice = 'auto' | 'webgpu' | 'cpu';

export interface RunOptions {
  readonly onProgress?: (progress: Progress) => void;
  /** Aborting rejects the promise with the signal's reason. */
  readonly signal?: AbortSignal;
}

export interface SolveOptions extends RunOptions {
  /** `auto`, the default, takes a hardware adapter, else the CPU. `webgpu` accepts a software adapter too. */
  readonly backend?: BackendChoice;
  /** The contents of files that the problem names, by name. These come before the disk. */
  readonly files?: Readonly<Record<string, Blob | Uint8Array>>;
  /** In Node, the folder that the problem's paths are relative to. The default is the working one. */
  readonly directory?: string;
}

/** What may differ between the solves of one prepared solver. */
export type SolverChanges = Pick<Problem, 'forcing' | 'probes' | 'output'>;

/** A problem's ice, grid, tables and preconditioner, kept for any number of solves. */
export interface Solver {
  /** An automatic grid may change in a solve: to cover a load, or to reach the accuracy. */
  readonly grid: Grid;
  /** The GPU memory that it holds now. Zero on the CPU. */
  readonly deviceBytes: number;
  /** Solves the problem with these changes. Calls that overlap run in turn. */
  solve(changes?: SolverChanges, options?: RunOptions): Promise<Result>;
  /** Frees the memory, threads and device. Solves that are under way reject. */
  dispose(): void;
}

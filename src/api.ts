import type { Platform } from './platform.js';
import type { Problem } from './problem/schema.js';
import type { Result } from './result.js';
import type { SolveOptions, Solver } from './solve/options.js';
import { planOn, type Plan } from './solve/plan.js';
import { prepareOn, solveOn } from './solve/prepare.js';
import { sweepOn } from './sweep/run.js';
import type { Ensemble, Sea, Statistics, StatisticsOptions } from './sweep/statistics-types.js';
import type { SweepOptions, SweepRow, Vary } from './sweep/types.js';

/** The public functions that depend on the platform. */
export interface Api {
  /**
   * Solves a problem. A solve that does not converge still resolves, and says why it stopped. Bad input
   * rejects with an `InputError` or a `CapacityError`, and a fault of the GPU with a `DeviceError`.
   */
  readonly solve: (problem: Problem, options?: SolveOptions) => Promise<Result>;
  /** Sets a problem up once, for many forcings. Dispose of the solver when done. */
  readonly prepare: (problem: Problem, options?: SolveOptions) => Promise<Solver>;
  /** The grid, the memory and the back end, without solving. It rejects what `prepare` would. */
  readonly plan: (problem: Problem, options?: SolveOptions) => Promise<Plan>;
  /**
   * Solves a problem over the values of some keys, reusing what does not change, and yields each row as it is
   * done. Rows come in the order that reuses most: `index` is the place in the order asked for.
   */
  readonly sweep: (
    problem: Problem,
    vary: Vary,
    options?: SweepOptions,
  ) => AsyncGenerator<SweepRow, void, undefined>;
  /** Maps of the mean and the spread of the intensity, and of its scintillation index, over random ice. */
  readonly ensemble: (
    problem: Problem,
    members: Ensemble,
    options?: StatisticsOptions,
  ) => Promise<Statistics>;
  /** Maps of the significant height and the rms strain under a sea, which replaces the wave and the forcing. */
  readonly seaState: (
    problem: Omit<Problem, 'wave'> & Partial<Problem>,
    sea: Sea,
    options?: StatisticsOptions,
  ) => Promise<Statistics>;
}

export function apiOn(platform: Platform): Api {
  return {
    solve: (problem, options = {}) => solveOn(platform, problem, options),
    prepare: (problem, options = {}) => prepareOn(platform, problem, options),
    plan: (problem, options = {}) => planOn(platform, problem, options),
    sweep: (problem, vary, options = {}) => sweepOn(platform, problem, vary, options),
    ensemble: async (problem, members, options = {}) =>
      (await import('./sweep/statistics.js')).ensembleOn(platform, problem, members, options),
    seaState: async (problem, sea, options = {}) =>
      (await import('./sweep/statistics.js')).seaStateOn(platform, problem, sea, options),
  };
}

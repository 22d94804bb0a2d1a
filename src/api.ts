import type { Platform } from './platform.js';
import type { Problem } from './problem/schema.js';
import type { Result } from './result.js';
import type { SolveOptions, Solver } from './solve/options.js';
import { planOn, type Plan } from './solve/plan.js';
import { prepareOn, solveOn } from './solve/prepare.js';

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
}

export function apiOn(platform: Platform): Api {
  return {
    solve: (problem, options = {}) => solveOn(platform, problem, options),
    prepare: (problem, options = {}) => prepareOn(platform, problem, options),
    plan: (problem, options = {}) => planOn(platform, problem, options),
  };
}

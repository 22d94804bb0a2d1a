import { addScaled } from '../math/arrays.js';
import { norm } from '../math/complex.js';
import type { InnerSolver } from './gmres.js';
import type { Pacer } from './pacer.js';

export interface IterationOptions {
  readonly tolerance: number;
  readonly maxIterations: number;
  /** A first guess, kept only if it beats zero. */
  readonly guess?: Float64Array;
  readonly pacer: Pacer;
  /** Hears of each step. Returning false ends the current cycle early. */
  readonly onStep?: (iterations: number, residual: number) => boolean | undefined;
  /** Runs between cycles, and says whether it changed the preconditioner, which gives a stalled solve a new start. */
  readonly recover?: (stalled: boolean) => Promise<boolean>;
}

export interface Solution {
  readonly density: Float64Array;
  /** f − A μ, in float64. */
  readonly defect: Float64Array;
  /** ‖f − A μ‖/‖f‖. */
  readonly residual: number;
  /** The same before the first step: 1, unless a guess did better. */
  readonly startResidual: number;
  readonly iterations: number;
  readonly stopReason: 'converged' | 'maxIterations' | 'stalled';
}

/** A cycle aims no lower than this many roundoffs: past that its estimate leaves the true residual. */
const CYCLE_FLOOR = 100;
/** This many cycles in a row that each gain under 1% are a stall. */
const IDLE_CYCLES = 3;
const ROUNDOFF_RESIDUAL = 1e-13;

/**
 * Solves A μ = f by cycles of `inner`, each on the residual that `applyExact` gives in float64.
 * A restart of GMRES and a round of mixed-precision refinement are the same thing here.
 */
export async function refine(
  inner: InnerSolver,
  applyExact: (density: Float64Array) => Promise<Float64Array>,
  rhs: Float64Array,
  { tolerance, maxIterations, guess, pacer, onStep, recover }: IterationOptions,
): Promise<Solution> {
  const size = norm(rhs);
  let best = {
    density: new Float64Array(rhs.length) as Float64Array,
    defect: rhs,
    residual: size > 0 ? 1 : 0,
  };
  const consider = async (density: Float64Array): Promise<void> => {
    const defect = addScaled(rhs.slice(), await applyExact(density), -1);
    const residual = norm(defect) / size;
    if (residual < best.residual) best = { density, defect, residual };
  };
  if (guess && size > 0) await consider(guess);
  const startResidual = best.residual;

  let iterations = 0;
  let idleCycles = 0;
  while (best.residual > tolerance) {
    if (iterations >= maxIterations)
      return { ...best, startResidual, iterations, stopReason: 'maxIterations' };
    const stalled = idleCycles >= IDLE_CYCLES;
    // A stall at roundoff is no fault of the preconditioner.
    if (iterations > 0 && best.residual > ROUNDOFF_RESIDUAL && (await recover?.(stalled))) idleCycles = 0;
    else if (stalled) return { ...best, startResidual, iterations, stopReason: 'stalled' };
    const before = best.residual;
    const correction = await inner.cycle(best.defect, {
      reduction: Math.max((0.9 * tolerance) / before, CYCLE_FLOOR * inner.epsilon),
      maxSteps: maxIterations - iterations,
      onStep: async (reduction) => {
        iterations++;
        const going = onStep?.(iterations, reduction * before) ?? true;
        await pacer.pause();
        return going;
      },
    });
    await consider(addScaled(correction, best.density));
    idleCycles = best.residual < 0.99 * before ? 0 : idleCycles + 1;
  }
  return { ...best, startResidual, iterations, stopReason: 'converged' };
}

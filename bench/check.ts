import { relativeError } from '../test/support/compare.js';
import type { BackendName, Figures } from './report.js';

export type Check = Pick<Figures, 'error' | 'tolerance' | 'checkedAgainst'>;

/** A kernel's greatest error over its greatest value: float32 on WebGPU, float64 on the CPU. */
export const KERNEL_TOLERANCE: Readonly<Record<BackendName, number>> = { webgpu: 2e-5, cpu: 1e-11 };

/** Throws unless `error` is within `tolerance`. NaN never is. */
export function requireWithin(error: number, tolerance: number, checkedAgainst: string): Check {
  if (error <= tolerance) return { error, tolerance, checkedAgainst };
  throw new Error(
    `Wrong answer: off by ${error.toExponential(1)} against ${checkedAgainst}, where ${tolerance.toExponential(0)} is allowed.`,
  );
}

/** Compares every number of a kernel's output with the same computed by plain loops. */
export function checkKernel(got: ArrayLike<number>, expected: ArrayLike<number>, tolerance: number): Check {
  return requireWithin(relativeError(got, expected), tolerance, 'plain float64 code');
}

import { complex, scale, type Complex } from '../math/complex.js';
import { leastSquares } from '../math/linear.js';
import type { Frequency, StencilSpace } from './stencil-space.js';

/** What Q̂/T̂ should be at one frequency, and the two weights there. */
export interface RationalSample extends Frequency {
  readonly ratio: Complex;
  readonly misfit: number;
  readonly anchor: number;
}

/**
 * The amplitudes of Q and T that minimise Σ |misfit (Q̂ − ratio T̂)/T̂₀|² + |anchor (T̂/T̂₀ − 1)|², where T̂₀ is the
 * positive ratio of the 13-point biharmonic stencil's symbol to ξ⁴. Q and T can share nearly any factor. Without
 * the anchor they take one that vanishes where the weights are greatest, and S is singular there.
 */
export function rationalFit(
  space: StencilSpace,
  samples: readonly RationalSample[],
): [q: Float64Array, t: Float64Array] {
  const { size, basis } = space;
  const [rows, columns] = [4 * samples.length, 4 * size];
  const [matrix, rhs] = [new Float64Array(rows * columns), new Float64Array(rows)];
  /** A complex entry is a real 2 × 2 block. */
  const put = (equation: number, unknown: number, { re, im }: Complex): void => {
    const corner = 2 * (equation * columns + unknown);
    matrix[corner] = matrix[corner + columns + 1] = re;
    matrix[corner + 1] = -im;
    matrix[corner + columns] = im;
  };
  samples.forEach(({ x, y, ratio, misfit, anchor }, i) => {
    const positive = ((4 * (Math.sin(x / 2) ** 2 + Math.sin(y / 2) ** 2)) / (x * x + y * y)) ** 2;
    for (let j = 0; j < size; j++) {
      const value = basis[i * size + j] / positive;
      put(2 * i, j, complex(misfit * value));
      put(2 * i, size + j, scale(ratio, -misfit * value));
      put(2 * i + 1, size + j, complex(anchor * value));
    }
    rhs[4 * i + 2] = anchor;
  });
  const solution = leastSquares(matrix, rhs, rows, columns);
  return [solution.slice(0, 2 * size), solution.slice(2 * size)];
}

import { addScaled } from '../../host/math/arrays.js';
import { gaussLegendre } from '../../host/math/gauss-legendre.js';

const { nodes, weights } = gaussLegendre(16);
const MAX_DEPTH = 50;

type Integrand = (x: number) => ArrayLike<number>;

function panel(f: Integrand, from: number, to: number): Float64Array {
  const half = (to - from) / 2;
  return Array.from(nodes, (node, i) =>
    Float64Array.from(f(from + half * (1 + node))).map((value) => value * half * weights[i]),
  ).reduce((sum, next) => addScaled(sum, next));
}

/** ∫ f for a vector f, halving each Gauss-Legendre panel until that moves no component by `tolerance`. */
export function adaptiveIntegral(f: Integrand, from: number, to: number, tolerance: number): Float64Array {
  const refine = (a: number, b: number, whole: Float64Array, depth: number): Float64Array => {
    const middle = (a + b) / 2;
    const [left, right] = [panel(f, a, middle), panel(f, middle, b)];
    if (whole.every((value, i) => Math.abs(left[i] + right[i] - value) < tolerance))
      return addScaled(left, right);
    if (depth === MAX_DEPTH) throw new Error(`The integral does not converge near ${middle}`);
    return addScaled(refine(a, middle, left, depth + 1), refine(middle, b, right, depth + 1));
  };
  return refine(from, to, panel(f, from, to), 0);
}

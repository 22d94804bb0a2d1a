import type { Medium } from '../../../host/equation.js';
import { lift, potentialSymbol } from '../../../host/kernels/symbol.js';
import { abs, at, complex, exp, multiply, scale, type Complex } from '../../../host/math/complex.js';
import { adaptiveIntegral } from '../../support/adaptive-integral.js';

/** The density's spectrum is below rounding error past this many 1/σ. */
const REACH = 10;

/** J0(z) and J1(z), the means of cos(z cos θ) and sin(z cos θ) cos θ, by the midpoint rule. */
export function bessels(z: Complex): Complex[] {
  const angles = Math.ceil(12 + abs(z) / 3);
  const sums = new Float64Array(4);
  for (let j = 0; j < angles; j++) {
    const c = Math.cos((Math.PI * (j + 0.5)) / (2 * angles));
    const [cos, sin] = [Math.cos(z.re * c), Math.sin(z.re * c)];
    const [cosh, sinh] = [Math.cosh(z.im * c), Math.sinh(z.im * c)];
    sums[0] += cos * cosh;
    sums[1] -= sin * sinh;
    sums[2] += sin * cosh * c;
    sums[3] += cos * sinh * c;
  }
  return [0, 1].map((order) => scale(at(sums, order), 1 / angles));
}

/**
 * w, φ and ∂Δw/∂r at `distance` from the centre of the density exp(−r²/2σ²). The Hankel integrals are taken
 * adaptively on a path below the real axis, so no root, residue or Green's function enters.
 */
export function gaussianResponse(
  medium: Medium,
  sigma: number,
  distance: number,
): Record<'w' | 'phi' | 'slopeOfLaplacian', Complex> {
  const symbol = potentialSymbol(medium);
  const depth = 1 / (distance + sigma);
  const integrands = (t: number): Complex[] => {
    const xi = complex(t, (-depth * t) / (t + 3 * depth));
    const step = complex(sigma ** 2, (-3 * (sigma * depth) ** 2) / (t + 3 * depth) ** 2);
    const square = multiply(xi, xi);
    const phi = [symbol(xi), exp(scale(square, -(sigma ** 2) / 2)), xi, step].reduce(multiply);
    const [j0, j1] = bessels(scale(xi, distance));
    const lifted = lift(medium, xi);
    return [[lifted, j0], [j0], [lifted, xi, square, j1]].map((factors) => factors.reduce(multiply, phi));
  };
  const sizes = integrands(1 / sigma).map((value) => abs(value) / sigma || 1);
  const integrals = adaptiveIntegral(
    (t) => integrands(t).flatMap(({ re, im }, i) => [re / sizes[i], im / sizes[i]]),
    0,
    REACH / sigma,
    1e-12,
  );
  const [w, phi, slopeOfLaplacian] = sizes.map((size, i) => scale(at(integrals, i), size));
  return { w, phi, slopeOfLaplacian };
}

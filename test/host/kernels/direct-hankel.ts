import type { Medium } from '../../../host/equation.js';
import { hankel01 } from '../../../host/math/bessel.js';
import { addScaled } from '../../../host/math/arrays.js';
import {
  add,
  complex,
  conjugate,
  divide,
  exp,
  multiply,
  scale,
  subtract,
  type Complex,
} from '../../../host/math/complex.js';
import { panelRule } from '../../../host/math/gauss-legendre.js';
import { bessels } from './gaussian-response.js';

/** The symbols of ∂φ/∂z and φ at the height z, straight from their definitions. */
function symbols({ alpha, beta, gamma, depth }: Medium, xi: Complex, z: number): Complex[] {
  const mirrored = (height: number): Complex =>
    depth === undefined ? complex(0) : exp(scale(xi, -2 * depth - height));
  const cosh = (height: number): Complex => add(exp(scale(xi, height)), mirrored(height));
  const sinh = (height: number): Complex => subtract(exp(scale(xi, height)), mirrored(height));
  const plate = subtract(scale([xi, xi, xi, xi].reduce(multiply), alpha), beta);
  const p = add([plate, xi, sinh(0)].reduce(multiply), scale(cosh(0), gamma));
  return [divide(multiply(xi, sinh(z)), p), divide(cosh(z), p)];
}

/**
 * w, w′, w″ and φ of a unit point density, interleaved. The path runs below the real axis until it is well
 * past the travelling root, of size k. There J0 parts into its Hankel halves, each on a ray where it decays.
 */
export function directHankel(medium: Medium, r: number, z: number, k: number): Float64Array {
  // Under ξr = 1 the two halves would cancel.
  const beyond = Math.max(2 * k, 1 / Math.max(r, -z / 40));
  const sums = new Float64Array(8);
  const leg = (start: Complex, way: Complex, breaks: number[], cylinder: (u: Complex) => Complex[]): void => {
    const { nodes, weights } = panelRule(breaks, 16);
    nodes.forEach((s, j) => {
      const xi = add(start, scale(way, s));
      const [w, phi] = symbols(medium, xi, z);
      const [c0, c1] = cylinder(scale(xi, r));
      const slope = scale(multiply(xi, c1), -1);
      const curvature = subtract(scale(slope, -1 / r), [xi, xi, c0].reduce(multiply));
      const terms = [
        [w, c0],
        [w, slope],
        [w, curvature],
        [phi, c0],
      ].map((factors) => factors.reduce(multiply, multiply(xi, way)));
      addScaled(sums, Float64Array.from(terms.flatMap(({ re, im }) => [re, im])), weights[j] / (2 * Math.PI));
    });
  };
  const graded = (first: number, last: number, width: number): number[] => {
    const breaks = [0];
    for (let s = first; s < last; s += Math.min(s * 0.6, width)) breaks.push(s);
    return [...breaks, last];
  };
  const corner = complex(beyond, -Math.min(beyond / 3, 3 / r));
  leg(complex(0), corner, graded((1e-5 * k) / beyond, 1, -corner.im / beyond / 3), bessels);
  leg(corner, complex(0, -corner.im), [0, 1], bessels);
  const ray = graded(beyond / 4, 150 / Math.max(r, -z), 8 / r);
  const halves = (u: Complex): Complex[] => hankel01(u).map((h) => scale(h, 0.5));
  leg(complex(beyond), exp(complex(0, 0.25)), ray, halves);
  leg(complex(beyond), exp(complex(0, -0.25)), ray, (u) => halves(conjugate(u)).map(conjugate));
  return sums;
}

/** The roots of p(ξ) = α0 ξ⁵ − β0 ξ + γ. */
import type { Medium } from '../equation.js';
import { abs, add, complex, divide, exp, multiply, scale, subtract, type Complex } from '../math/complex.js';
import { dispersionSymbol } from './symbol.js';

const MAX_SWEEPS = 200;

/** p′(ξ). */
function dispersionSlope({ alpha, beta }: Medium, xi: Complex): Complex {
  const square = multiply(xi, xi);
  return subtract(scale(multiply(square, square), 5 * alpha), beta);
}

/** The residue e = 1/p′(ρ) of 1/p at a simple root ρ. */
export function residue(medium: Medium, root: Complex): Complex {
  return divide(complex(1), dispersionSlope(medium, root));
}

function newtonStep(medium: Medium, xi: Complex): Complex {
  return divide(dispersionSymbol(medium, xi), dispersionSlope(medium, xi));
}

/** Whether p(ξ) is lost in the rounding of its terms. */
function isRoot(medium: Medium, xi: Complex): boolean {
  const terms = medium.alpha * abs(xi) ** 5 + abs(medium.beta) * abs(xi) - medium.gamma;
  return abs(dispersionSymbol(medium, xi)) <= 4 * Number.EPSILON * terms;
}

/** Aberth's iteration, from a circle of about the largest root's size. */
function unorderedRoots(medium: Medium): Complex[] {
  const { alpha, beta, gamma } = medium;
  const radius = Math.max((abs(beta) / alpha) ** (1 / 4), (-gamma / alpha) ** (1 / 5));
  const roots = [0, 1, 2, 3, 4].map((j) => scale(exp(complex(0, 0.2 + 0.4 * Math.PI * j)), radius));
  for (let sweep = 0; sweep < MAX_SWEEPS; sweep++) {
    if (roots.every((root) => isRoot(medium, root))) return roots;
    roots.forEach((root, j) => {
      if (isRoot(medium, root)) return;
      const step = newtonStep(medium, root);
      const others = roots.filter((_, i) => i !== j);
      const repulsion = others.map((other) => divide(step, subtract(root, other))).reduce(add);
      roots[j] = subtract(root, divide(step, subtract(complex(1), repulsion)));
    });
  }
  throw new RangeError(`No dispersion roots for α = ${alpha}, β = ${beta.re} + ${beta.im}i, γ = ${gamma}.`);
}

/**
 * The root that the positive one becomes as Im β0 grows from zero. It can meet one other root, at
 * β* = 5 α0 (−γ/4α0)^⅘ exp(4πi/5). Left of β* it is the smaller of the two; right of it, the nearer in angle to the axis.
 */
function travellingRoot({ alpha, beta, gamma }: Medium, roots: readonly Complex[]): Complex {
  const meeting = 5 * alpha * (-gamma / (4 * alpha)) ** 0.8 * Math.cos(0.8 * Math.PI);
  const rank = beta.re < meeting ? abs : (root: Complex): number => root.im / root.re;
  // No root has an angle between −π/4 and 0, so this margin admits only rounding.
  const candidates = roots.filter((root) => root.re > 0 && root.im > -root.re / 2);
  return candidates.reduce((best, root) => (rank(root) < rank(best) ? root : best));
}

/** Newton's method from the real axis, which gives a tiny imaginary part its sign and its digits. */
function polishNearAxis(medium: Medium, root: Complex): Complex {
  if (root.im > 1e-4 * root.re) return root;
  let xi = complex(root.re);
  for (let step = 0; step < 4; step++) xi = subtract(xi, newtonStep(medium, xi));
  return xi;
}

/** The five roots ρ_j, the travelling one first. The two halves of a double root have half the digits. */
export function dispersionRoots(medium: Medium): Complex[] {
  const roots = unorderedRoots(medium);
  const travelling = travellingRoot(medium, roots);
  return [polishNearAxis(medium, travelling), ...roots.filter((root) => root !== travelling)];
}

/** The travelling wave's wavenumber k: exactly real without damping, and Im k > 0 with it. */
export function wavenumber(medium: Medium): Complex {
  return dispersionRoots(medium)[0];
}

/** The roots of p: all five in deep water, where p(ξ) = α0 ξ⁵ − β0 ξ + γ, and the travelling one at any depth. */
import type { Medium } from '../equation.js';
import {
  abs,
  add,
  complex,
  divide,
  exp,
  multiply,
  scale,
  subtract,
  timesI,
  type Complex,
} from '../math/complex.js';
import { dispersionSymbol, lift, liftSlope, plateSymbol } from './symbol.js';

const MAX_SWEEPS = 200;
const BISECTIONS = 64;
const NEWTON_STEPS = 6;
const MAX_STEPS = 5000;
/** A step moves a followed root by at most this share of itself, and Newton's method by this share of the step. */
const LONGEST_STEP = 0.1;
const DRIFT = 0.1;
/** Roots closer than this, relative to their size, cannot be told apart. */
const DOUBLE_ROOT_BLUR = 1e-7;

function noRoots({ alpha, beta, gamma }: Medium): RangeError {
  return new RangeError(`No dispersion roots for α = ${alpha}, β = ${beta.re} + ${beta.im}i, γ = ${gamma}.`);
}

/** p′(ξ) = 4 α0 ξ³ t + (α0 ξ⁴ − β0) t′. */
export function dispersionSlope(medium: Medium, xi: Complex): Complex {
  const bending = scale(multiply(multiply(xi, xi), multiply(xi, lift(medium, xi))), 4 * medium.alpha);
  return add(bending, multiply(plateSymbol(medium, xi), liftSlope(medium, xi)));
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
  throw noRoots(medium);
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
  if (medium.depth !== undefined) throw new RangeError('Only in deep water are there just five roots.');
  const roots = unorderedRoots(medium);
  const travelling = travellingRoot(medium, roots);
  return [polishNearAxis(medium, travelling), ...roots.filter((root) => root !== travelling)];
}

/** The one positive root of an undamped medium, by bisection in log ξ: p < 0 below it and p > 0 above. */
function positiveRoot(medium: Medium): Complex {
  const isAbove = (xi: number): boolean => dispersionSymbol(medium, complex(xi)).re > 0;
  let low = (-medium.gamma / medium.alpha) ** (1 / 5);
  let high = low;
  while (low > 0 && isAbove(low)) low /= 4;
  while (high < Infinity && !isAbove(high)) high *= 4;
  for (let halving = 0; halving < BISECTIONS; halving++) {
    const middle = low * Math.sqrt(high / low);
    if (isAbove(middle)) high = middle;
    else low = middle;
  }
  return complex(low);
}

/**
 * Follows the positive root as Im β0 grows from zero, along dξ/dβ0 = t/p′. A step stands only if Newton's
 * method then moves the root much less than the step did, so that it cannot jump to another root.
 */
function followedRoot(medium: Medium): Complex {
  const damped = (loss: number): Medium => ({ ...medium, beta: complex(medium.beta.re, loss) });
  const target = medium.beta.im;
  let root = positiveRoot(damped(0));
  let [loss, step] = [0, target];
  for (let attempt = 0; loss < target && attempt < MAX_STEPS; attempt++) {
    const rate = timesI(divide(lift(medium, root), dispersionSlope(damped(loss), root)));
    step = Math.min(step, target - loss, (LONGEST_STEP * abs(root)) / abs(rate));
    const next = damped(step === target - loss ? target : loss + step);
    const guess = add(root, scale(rate, step));
    let found = guess;
    for (let i = 0; i < NEWTON_STEPS; i++) found = subtract(found, newtonStep(next, found));
    if (abs(subtract(found, guess)) <= DRIFT * step * abs(rate) + DOUBLE_ROOT_BLUR * abs(root)) {
      [root, loss, step] = [found, next.beta.im, 2 * step];
    } else step /= 2;
  }
  if (!(loss >= target && abs(root) > 0)) throw noRoots(medium);
  return root;
}

/** The travelling wave's wavenumber k: exactly real without damping, and Im k > 0 with it. */
export function wavenumber(medium: Medium): Complex {
  if (medium.depth === undefined) return dispersionRoots(medium)[0];
  return followedRoot(medium);
}

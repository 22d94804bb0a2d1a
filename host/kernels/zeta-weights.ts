/**
 * Corrections that raise the punctured trapezoid rule to sixth order.
 *
 * For K homogeneous of degree d and g smooth, ∫ K g − h² Σ' K g = −Σ g_ab h^(d+a+b+2) Σ' K(i, j) i^a j^b, where
 * g_ab are g's Taylor coefficients and the last sum is a value of the Epstein zeta function. A factor ln r makes it
 * a derivative in s. Weights on a few nodes are fitted to those moments for a + b ≤ 3. The worst kernel, ∇Δ(r² ln r),
 * is odd and has d = −1, so the first moment left out has a + b = 5 and costs h⁶.
 */
import { PARITY, type Parity, type Term } from '../equation.js';
import { add, complex, scale, type Complex } from '../math/complex.js';
import { epsteinZeta } from '../math/epstein.js';
import { leastSquares } from '../math/linear.js';
import type { LogSeries } from './green-series.js';

const FITTED_DEGREE = 3;
/** The powers r⁰ to r⁷, which hold r² ln r, r⁶ ln r and r⁷ of G_S, and r³ and r⁷ of G_φ. */
export const SERIES_TERMS = 8;

type Pair = readonly [x: number, y: number];

/** Each kernel is a sum of these derivatives of a radial function. */
const DERIVATIVES: Readonly<Record<Term, readonly Pair[]>> = {
  w: [[0, 0]],
  phi: [[0, 0]],
  xx: [[2, 0]],
  yy: [[0, 2]],
  xy: [[1, 1]],
  lapX: [
    [3, 0],
    [1, 2],
  ],
  lapY: [
    [2, 1],
    [0, 3],
  ],
};

/** x^p y^q r^m (plain + log · ln r). */
interface Piece {
  readonly p: number;
  readonly q: number;
  readonly m: number;
  readonly plain: number;
  readonly log: number;
}

function differentiate(piece: Piece, axis: 'p' | 'q'): Piece[] {
  const { [axis]: power, m, plain, log } = piece;
  const radial = { ...piece, [axis]: power + 1, m: m - 2, plain: m * plain + log, log: m * log };
  const monomial = { ...piece, [axis]: power - 1, plain: power * plain, log: power * log };
  // A piece that vanishes may sit on the zeta function's pole.
  return [radial, monomial].filter((part) => part.plain !== 0 || part.log !== 0);
}

function kernelPieces(term: Term, radial: Piece): Piece[] {
  return DERIVATIVES[term].flatMap(([alongX, alongY]) => {
    let pieces = [radial];
    for (let n = 0; n < alongX + alongY; n++) {
      pieces = pieces.flatMap((piece) => differentiate(piece, n < alongX ? 'p' : 'q'));
    }
    return pieces;
  });
}

/** What the punctured rule misses of ∫ x^a y^b Σ pieces, on the unit lattice. */
function missedMoment(pieces: readonly Piece[], [a, b]: Pair): number {
  return pieces.reduce((sum, { p, q, m, plain, log }) => {
    const { value, slope } = epsteinZeta(-m, p + a, q + b);
    return sum - plain * value + log * slope;
  }, 0);
}

/** The exponents of the monomials that a kernel of this parity does not annihilate. */
function fittedMonomials([signX, signY]: Parity): Pair[] {
  const monomials: Pair[] = [];
  for (let a = signX > 0 ? 0 : 1; a <= FITTED_DEGREE; a += 2) {
    for (let b = signY > 0 ? 0 : 1; a + b <= FITTED_DEGREE; b += 2) monomials.push([a, b]);
  }
  return monomials;
}

/** On the unit lattice: for each power n, the weights at `nodes` for rⁿ and for rⁿ ln r. */
interface UnitRule {
  readonly nodes: readonly Pair[];
  readonly powers: readonly { readonly plain: Float64Array; readonly log: Float64Array }[];
}

function fitUnitRule(term: Term): UnitRule {
  const monomials = fittedMonomials(PARITY[term]);
  const nodes = monomials.map(([a, b]): Pair => [Math.ceil(a / 2), Math.ceil(b / 2)]);
  // A node stands for its mirror images too, and each adds the same to a moment of the kernel's parity.
  const matrix = Float64Array.from(
    monomials.flatMap(([a, b]) => nodes.map(([i, j]) => (i ? 2 : 1) * (j ? 2 : 1) * i ** a * j ** b)),
  );
  const fit = (m: number, plain: number, log: number): Float64Array => {
    const pieces = kernelPieces(term, { p: 0, q: 0, m, plain, log });
    const moments = Float64Array.from(monomials, (monomial) => missedMoment(pieces, monomial));
    return leastSquares(matrix, moments, nodes.length, nodes.length);
  };
  // The radial functions have three weak derivatives: they hold no r, ln r or r ln r.
  const none = new Float64Array(nodes.length);
  const powers = Array.from({ length: SERIES_TERMS }, (_, n) => ({
    plain: n === 1 ? none : fit(n, 1, 0),
    log: n < 2 ? none : fit(n, 0, 1),
  }));
  return { nodes, powers };
}

const unitRules: Partial<Record<Term, UnitRule>> = {};

/** To be added to h² K(ih, jh), taken as 0 at the origin. The kernel's parity gives the other quadrants. */
interface Correction {
  readonly i: number;
  readonly j: number;
  readonly weight: Complex;
}

/** The corrections for the kernel that `term`'s derivatives make of a radial function. */
export function zetaCorrections(term: Term, series: LogSeries, spacing: number): Correction[] {
  const { nodes, powers } = (unitRules[term] ??= fitUnitRule(term));
  const [alongX, alongY] = DERIVATIVES[term][0];
  return nodes.map(([i, j], node) => {
    const weight = powers.reduce((sum, { plain, log }, n) => {
      const ofSmooth = scale(series.smooth[n], plain[node]);
      const ofLog = scale(series.log[n], log[node] + Math.log(spacing) * plain[node]);
      return add(sum, scale(add(ofSmooth, ofLog), spacing ** (n + 2 - alongX - alongY)));
    }, complex(0));
    return { i, j, weight };
  });
}

/**
 * The discrete integral equation, as plain data:
 *
 *     (α/α0) μ + c1 w + c2 φ + c3 w_xx + c4 w_yy + c5 w_xy + c6 (Δw)_x + c7 (Δw)_y = f,
 *
 * with w = ½ G_S∗μ and φ = G_φ∗μ. Any consistent units serve; whatever drops to float32 rescales first.
 * Arrays are row-major with x fastest, and complex ones interleave their parts.
 */
import type { Complex } from './math/complex.js';

/** The uniform background, with symbol p(ξ) = (α0 ξ⁴ − β0) t(ξ) + γ and t(ξ) = ξ tanh ξd. */
export interface Medium {
  /** α0 > 0, the flexural rigidity. */
  readonly alpha: number;
  /** β0, inertia less buoyancy; Im β0 ≥ 0 is damping. */
  readonly beta: Complex;
  /** γ < 0. */
  readonly gamma: number;
  /** d > 0, the depth of the water. Absent for deep water, where t(ξ) = ξ. */
  readonly depth?: number;
}

/** A lattice of square cells. */
export interface Lattice {
  readonly nx: number;
  readonly ny: number;
  readonly spacing: number;
}

/** The seven convolutions, in the order of c1 to c7. */
export const TERMS = ['w', 'phi', 'xx', 'yy', 'xy', 'lapX', 'lapY'] as const;
export type Term = (typeof TERMS)[number];
export type DerivativeTerm = Exclude<Term, 'w' | 'phi'>;

/** +1 for even and −1 for odd, along x and along y. */
export type Parity = readonly [x: 1 | -1, y: 1 | -1];

export const PARITY: Readonly<Record<Term, Parity>> = {
  w: [1, 1],
  phi: [1, 1],
  xx: [1, 1],
  yy: [1, 1],
  xy: [-1, -1],
  lapX: [-1, 1],
  lapY: [1, -1],
};

/** Values at the lattice's nodes. `w` (c1) is complex; the rest are real. */
export interface Coefficients extends Readonly<Record<Term, Float64Array>> {
  /** α/α0. */
  readonly diagonal: Float64Array;
}

/**
 * A term is IDFT(table · DFT(μ zero-padded to px × py)), where IDFT carries the 1/(px py) and DFT has
 * exp(−iξ·x). A table is complex and holds the frequencies 0..px/2 by 0..py/2; its parity gives the rest.
 */
export interface Multipliers {
  /** Padded sizes, from `fftSize`, each at least twice the lattice's. */
  readonly px: number;
  readonly py: number;
  readonly w: Float64Array;
  readonly phi: Float64Array;
  /**
   * Where absent, a derivative is `w` times powers of iξ, with ξx = 2π i/(px · spacing) for the signed
   * index i. Odd powers of ξx vanish at i = px/2, and likewise along y.
   */
  readonly derivatives?: Readonly<Record<DerivativeTerm, Float64Array>>;
}

export interface Equation {
  readonly lattice: Lattice;
  readonly coefficients: Coefficients;
  readonly multipliers: Multipliers;
}

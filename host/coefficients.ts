import type { Coefficients, Medium } from './equation.js';

/** A real field and its derivatives at a lattice's nodes. */
export interface Jet {
  readonly value: Float64Array;
  readonly dx: Float64Array;
  readonly dy: Float64Array;
  readonly dxx: Float64Array;
  readonly dxy: Float64Array;
  readonly dyy: Float64Array;
}

/** How a plate departs from its background. */
export interface Contrast {
  /** α_c = α − α0. */
  readonly alpha: Jet;
  /** β_c = β − β0, complex. */
  readonly beta: Float64Array;
}

/**
 * c1 = α_c β0/α0 − β_c,   c2 = −γ α_c/α0,    c3 = α_xx + ν α_yy,   c4 = α_yy + ν α_xx,
 * c5 = 2(1 − ν) α_xy,     c6 = 2 α_x,        c7 = 2 α_y.
 *
 * The contrast's arrays are overwritten and become the result's.
 */
export function coefficientsOf(
  { alpha, beta }: Contrast,
  medium: Medium,
  poissonRatio: number,
): Coefficients {
  const { value, dx, dy, dxx, dxy, dyy } = alpha;
  const phi = new Float64Array(value.length);
  for (let i = 0; i < value.length; i++) {
    const ratio = value[i] / medium.alpha;
    const xx = dxx[i];
    value[i] = 1 + ratio;
    beta[2 * i] = ratio * medium.beta.re - beta[2 * i];
    beta[2 * i + 1] = ratio * medium.beta.im - beta[2 * i + 1];
    phi[i] = -medium.gamma * ratio;
    dxx[i] += poissonRatio * dyy[i];
    dyy[i] += poissonRatio * xx;
    dxy[i] *= 2 * (1 - poissonRatio);
    dx[i] *= 2;
    dy[i] *= 2;
  }
  return { diagonal: value, w: beta, phi, xx: dxx, yy: dyy, xy: dxy, lapX: dx, lapY: dy };
}

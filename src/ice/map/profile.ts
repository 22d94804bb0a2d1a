import { erfc } from '../../../host/math/erf.js';
import type { Interval } from '../../grid.js';

/** `count` evenly spaced positions, in metres. */
export interface Line {
  readonly first: number;
  readonly step: number;
  readonly count: number;
}

/** How a map's cells along one axis are spread out. */
export interface Profile {
  /** The centres of the crop's cells. */
  readonly cells: Line;
  readonly crop: Interval;
  /** σ, in m. */
  readonly smoothing: number;
  /** In m. */
  readonly taper: number;
}

/** The weights at one position of the cells from `start` on, with their first and second derivatives. */
export interface Stencil {
  readonly start: number;
  readonly value: Float64Array;
  readonly slope: Float64Array;
  readonly curvature: Float64Array;
}

/** The window's flank is the integral of a Gaussian, cut at ±5.2 deviations, where it is within 1e-7 of 1 and 0. */
export const DEVIATIONS_PER_TAPER = 10.4;
/** The deviations past which a Gaussian is lost in rounding. */
export const REACH = 8.5;

const ROOT_TWO_PI = Math.sqrt(2 * Math.PI);

/** The unit Gaussian of deviation σ. */
function gaussian(distance: number, sigma: number): number {
  return Math.exp(-0.5 * (distance / sigma) ** 2) / (sigma * ROOT_TWO_PI);
}

/** The crop, widened by half the taper and blurred by a Gaussian; and two derivatives of that. */
function windowAt({ crop, taper }: Profile, position: number): [number, number, number] {
  const sigma = taper / DEVIATIONS_PER_TAPER;
  const west = position - (crop[0] - taper / 2);
  const east = position - (crop[1] + taper / 2);
  if (west < -REACH * sigma || east > REACH * sigma) return [0, 0, 0];
  const [rise, fall] = [gaussian(west, sigma), gaussian(east, sigma)];
  return [
    (erfc(east / (Math.SQRT2 * sigma)) - erfc(west / (Math.SQRT2 * sigma))) / 2,
    rise - fall,
    (east * fall - west * rise) / sigma ** 2,
  ];
}

/**
 * Cell n weighs window(x) · step · gaussian(x − x_n). Past the crop the outermost cell repeats, so the
 * Gaussians sum to 1 everywhere, but for a ripple of 2 exp(−2π²σ²/step²).
 */
export function stencilAt(profile: Profile, position: number): Stencil {
  const { first, step, count } = profile.cells;
  const sigma = profile.smoothing;
  const [w, w1, w2] = windowAt(profile, position);
  const clamp = (n: number): number => Math.max(0, Math.min(count - 1, n));
  const from = Math.ceil((position - first - REACH * sigma) / step);
  const to = Math.floor((position - first + REACH * sigma) / step);
  const start = clamp(from);
  const length = w === 0 ? 0 : clamp(to) - start + 1;
  const [value, slope, curvature] = [0, 1, 2].map(() => new Float64Array(length));
  for (let n = from; length > 0 && n <= to; n++) {
    const distance = position - first - n * step;
    const g = step * gaussian(distance, sigma);
    const g1 = (-g * distance) / sigma ** 2;
    const g2 = -(g + g1 * distance) / sigma ** 2;
    const cell = clamp(n) - start;
    value[cell] += w * g;
    slope[cell] += w * g1 + w1 * g;
    curvature[cell] += w * g2 + 2 * w1 * g1 + w2 * g;
  }
  return { start, value, slope, curvature };
}

export function stencilsAlong(profile: Profile, { first, step, count }: Line): Stencil[] {
  return Array.from({ length: count }, (_, i) => stencilAt(profile, first + i * step));
}

/** Σ weights[n] · values[start + n]. */
export function weigh(weights: Float64Array, values: Float64Array, start: number): number {
  let sum = 0;
  for (let n = 0; n < weights.length; n++) sum += weights[n] * values[start + n];
  return sum;
}

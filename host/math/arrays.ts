import type { Complex } from './complex.js';

/** target += factor · values, in place. */
export function addScaled(target: Float64Array, values: Float64Array, factor = 1): Float64Array {
  for (let i = 0; i < target.length; i++) target[i] += factor * values[i];
  return target;
}

/** target += factor · values, in place, for interleaved complex arrays. */
export function addMultiple(target: Float64Array, values: Float64Array, { re, im }: Complex): void {
  for (let at = 0; at < target.length; at += 2) {
    target[at] += re * values[at] - im * values[at + 1];
    target[at + 1] += re * values[at + 1] + im * values[at];
  }
}

/** values ·= factor, in place. */
export function scaleInPlace(values: Float64Array, factor: number): Float64Array {
  for (let i = 0; i < values.length; i++) values[i] *= factor;
  return values;
}

/** The least and the greatest element. NaN anywhere gives NaN. */
export function extent(values: Float64Array): [least: number, greatest: number] {
  let least = Infinity;
  let greatest = -Infinity;
  for (let i = 0; i < values.length; i++) {
    least = Math.min(least, values[i]);
    greatest = Math.max(greatest, values[i]);
  }
  return [least, greatest];
}

/** The greatest magnitude in an interleaved complex array. */
export function peakMagnitude(values: Float64Array): number {
  let peak = 0;
  for (let i = 0; i < values.length; i += 2) peak = Math.max(peak, values[i] ** 2 + values[i + 1] ** 2);
  return Math.sqrt(peak);
}

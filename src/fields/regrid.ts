import { sincWeights } from '../../host/math/interpolation.js';
import type { Grid } from '../grid.js';

/** Small, and on whole numbers only, so that it is compiled early and once. */
function sumTaps(
  taps: Float64Array,
  values: Float64Array,
  start: number,
  into: Float64Array,
  slot: number,
): void {
  let re = 0;
  let im = 0;
  for (let tap = 0, at = start; tap < taps.length; tap++, at += 2) {
    re += taps[tap] * values[at];
    im += taps[tap] * values[at + 1];
  }
  into[slot] = re;
  into[slot + 1] = im;
}

/** Interpolates each of the complex rows, `length` long, at `positions`, and transposes. Past the ends is zero. */
function interpolateRows(
  rows: Float64Array,
  length: number,
  positions: readonly number[],
  spill: number,
): Float64Array {
  const count = (rows.length / (2 * length)) | 0;
  const result = new Float64Array(2 * count * positions.length);
  positions.forEach((position, point) => {
    if (position <= -spill || position >= length - 1 + spill) return;
    const weights = sincWeights(position);
    const first = Math.floor(position) - weights.length / 2 + 1;
    const [from, to] = [Math.max(first, 0), Math.min(first + weights.length, length)];
    if (from >= to) return;
    const taps = weights.subarray(from - first, to - first);
    for (let row = 0; row < count; row++)
      sumTaps(taps, rows, (2 * (row * length + from)) | 0, result, 2 * (point * count + row));
  });
  return result;
}

/**
 * A band-limited complex field, taken as zero beyond its grid, at the nodes of another.
 * The interpolant ripples on past the grid's ends, and is cut off `spill` cells from them.
 */
export function regrid(values: Float64Array, from: Grid, to: Grid, spill = Infinity): Float64Array {
  const positions = (count: number, offset: number): number[] =>
    Array.from({ length: count }, (_, i) => (offset + i * to.spacing) / from.spacing);
  const alongX = interpolateRows(values, from.nx, positions(to.nx, to.x0 - from.x0), spill);
  return interpolateRows(alongX, from.ny, positions(to.ny, to.y0 - from.y0), spill);
}

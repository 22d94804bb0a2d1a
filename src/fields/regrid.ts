import { sincWeights } from '../../host/math/interpolation.js';
import type { Grid } from '../grid.js';

/** Interpolates each of the complex rows, `length` long, at `positions`, and transposes. Past the ends is zero. */
function interpolateRows(rows: Float64Array, length: number, positions: readonly number[]): Float64Array {
  const count = rows.length / (2 * length);
  const result = new Float64Array(2 * count * positions.length);
  const taps = positions.map(sincWeights);
  for (let row = 0; row < count; row++) {
    for (let point = 0; point < taps.length; point++) {
      const weights = taps[point];
      const first = Math.floor(positions[point]) - weights.length / 2 + 1;
      const end = Math.min(weights.length, length - first);
      let re = 0;
      let im = 0;
      for (let tap = Math.max(0, -first), at = 2 * (row * length + first + tap); tap < end; tap++, at += 2) {
        re += weights[tap] * rows[at];
        im += weights[tap] * rows[at + 1];
      }
      result[2 * (point * count + row)] = re;
      result[2 * (point * count + row) + 1] = im;
    }
  }
  return result;
}

/** A band-limited complex field, taken as zero beyond its grid, at the nodes of another. */
export function regrid(values: Float64Array, from: Grid, to: Grid): Float64Array {
  const positions = (count: number, offset: number): number[] =>
    Array.from({ length: count }, (_, i) => (offset + i * to.spacing) / from.spacing);
  const alongX = interpolateRows(values, from.nx, positions(to.nx, to.x0 - from.x0));
  return interpolateRows(alongX, from.ny, positions(to.ny, to.y0 - from.y0));
}

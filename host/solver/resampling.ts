import { transform2d } from '../cpu/fft.js';
import type { ThreadPool } from '../cpu/threads.js';
import type { Lattice } from '../equation.js';
import { signedIndex } from '../math/fft.js';
import { fftSize } from '../math/fft-size.js';

/** Zeros between a lattice and its periodic image. */
const GUARD_CELLS = 8;

/**
 * Fourier interpolation and restriction between two lattices with a common first node, whose spacings
 * are as 4 to 3. The values are complex and vanish toward the edges.
 */
export function resample(pool: ThreadPool, values: Float64Array, from: Lattice, to: Lattice): Float64Array {
  const coarse = from.spacing > to.spacing ? from : to;
  const periodOn = (lattice: Lattice): number[] =>
    [coarse.nx, coarse.ny].map((n) => (lattice === coarse ? 3 : 4) * fftSize((n + GUARD_CELLS) / 3));
  const [[ax, ay], [bx, by], [cx, cy]] = [periodOn(from), periodOn(to), periodOn(coarse)];

  const source = new Float64Array(2 * ax * ay);
  for (let j = 0; j < from.ny; j++)
    source.set(values.subarray(2 * j * from.nx, 2 * (j + 1) * from.nx), 2 * j * ax);
  transform2d(pool, source, ax, ay, false);

  const target = new Float64Array(2 * bx * by);
  const factor = 1 / (ax * ay);
  for (let j = 0; j < cy; j++) {
    if (2 * j === cy) continue;
    const frequency = signedIndex(j, cy);
    const [fromRow, toRow] = [2 * ax * ((frequency + ay) % ay), 2 * bx * ((frequency + by) % by)];
    for (let i = 0; i < cx; i++) target[toRow + i] = factor * source[fromRow + i];
    for (let i = 1; i <= cx - 2; i++) target[toRow + 2 * bx - i] = factor * source[fromRow + 2 * ax - i];
  }
  transform2d(pool, target, bx, by, true);

  const result = new Float64Array(2 * to.nx * to.ny);
  for (let j = 0; j < to.ny; j++)
    result.set(target.subarray(2 * j * bx, 2 * (j * bx + to.nx)), 2 * j * to.nx);
  return result;
}

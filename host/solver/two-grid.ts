/** Filters for a lattice with four cells for every three of a coarser one. Values are complex. */
import { transform2d } from '../cpu/fft.js';
import { interpolateFields } from '../cpu/interpolation.js';
import type { ThreadPool } from '../cpu/threads.js';
import type { Lattice } from '../equation.js';
import { erfc } from '../math/erf.js';
import { signedIndex } from '../math/fft.js';
import { fftSize } from '../math/fft-size.js';
import { INTERPOLATION_REACH } from '../math/interpolation.js';

/** The middle and the width of the low-pass filter's flank, in units of the coarse lattice's π/h. */
const [FLANK, FLANK_WIDTH] = [0.65, 0.17];
/** Zeros between a lattice and its periodic image. */
const GUARD_CELLS = 16;
/** Cells over which `fadeEdges` rises to 1. */
const EDGE_CELLS = 12;

function weigh(values: Float64Array, across: Float64Array, along: Float64Array): Float64Array {
  for (let j = 0, at = 0; j < along.length; j++) {
    for (let i = 0; i < across.length; i++) {
      const weight = across[i] * along[j];
      values[at++] *= weight;
      values[at++] *= weight;
    }
  }
  return values;
}

/** What the coarse lattice holds with ease. The flank is smooth, so the result does not ring. */
export function lowPass(pool: ThreadPool, values: Float64Array, { nx, ny }: Lattice): Float64Array {
  const [px, py] = [fftSize(nx + GUARD_CELLS), fftSize(ny + GUARD_CELLS)];
  const gains = (size: number): Float64Array =>
    Float64Array.from({ length: size }, (_, i) => {
      const xi = (8 * Math.abs(signedIndex(i, size))) / (3 * size);
      return erfc((xi - FLANK) / FLANK_WIDTH) / (2 * size);
    });
  const data = new Float64Array(2 * px * py);
  for (let j = 0; j < ny; j++) data.set(values.subarray(2 * j * nx, 2 * (j + 1) * nx), 2 * j * px);
  transform2d(pool, data, px, py, false);
  transform2d(pool, weigh(data, gains(px), gains(py)), px, py, true);
  const result = new Float64Array(values.length);
  for (let j = 0; j < ny; j++) result.set(data.subarray(2 * j * px, 2 * (j * px + nx)), 2 * j * nx);
  return result;
}

/** Fades a field to zero toward the lattice's edges, in place. */
export function fadeEdges(values: Float64Array, { nx, ny }: Lattice): Float64Array {
  const window = (count: number): Float64Array =>
    Float64Array.from({ length: count }, (_, i) => {
      const depth = Math.min(i + 1, count - i) / Math.min(EDGE_CELLS, count / 3);
      return depth < 1 ? Math.sin((Math.PI * depth) / 2) ** 2 : 1;
    });
  return weigh(values, window(nx), window(ny));
}

/** Coarse fields, with their margins, as probes at the fine nodes would read them. */
export function readAtFineNodes(
  pool: ThreadPool,
  padded: readonly Float64Array[],
  coarse: Lattice,
  fine: Lattice,
): Float64Array[] {
  const [columns, rows] = [fine.nx, fine.ny].map((length) =>
    Array.from({ length }, (_, i) => INTERPOLATION_REACH + 0.75 * i),
  );
  return interpolateFields(pool, padded, coarse.nx + 2 * INTERPOLATION_REACH, columns, rows);
}

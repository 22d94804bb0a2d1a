/** Filters for a lattice with four cells for every three of a coarser one. Values are complex. */
import { transform2d } from '../cpu/fft.js';
import type { ThreadPool } from '../cpu/threads.js';
import type { Lattice } from '../equation.js';
import { erfc } from '../math/erf.js';
import { signedIndex } from '../math/fft.js';
import { fftSize } from '../math/fft-size.js';
import { INTERPOLATION_REACH, sincWeights } from '../math/interpolation.js';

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

/** Takes rows with a margin of `INTERPOLATION_REACH` to `count` fine nodes each, and transposes. */
function refineRows(rows: Float64Array, length: number, count: number): Float64Array {
  const lines = rows.length / (2 * length);
  const result = new Float64Array(2 * lines * count);
  // The three fine nodes between two shared ones are summed together, over the same coarse nodes.
  const span = 2 * INTERPOLATION_REACH + 2;
  const [first, second, third] = [1, 2, 3].map((i) => {
    const weights = new Float64Array(span);
    weights.set(sincWeights(0.75 * i), i - 1);
    return weights;
  });
  const store = (i: number, line: number, re: number, im: number): void => {
    if (i >= count) return;
    result[2 * (i * lines + line)] = re;
    result[2 * (i * lines + line) + 1] = im;
  };
  for (let line = 0; line < lines; line++) {
    for (let i = 0, start = 1; i < count; i += 4, start += 3) {
      let at = 2 * (line * length + start);
      const shared = at + 2 * (INTERPOLATION_REACH - 1);
      store(i, line, rows[shared], rows[shared + 1]);
      let re1 = 0;
      let im1 = 0;
      let re2 = 0;
      let im2 = 0;
      let re3 = 0;
      let im3 = 0;
      for (let tap = 0, taps = Math.min(span, length - start); tap < taps; tap++, at += 2) {
        const re = rows[at];
        const im = rows[at + 1];
        re1 += first[tap] * re;
        im1 += first[tap] * im;
        re2 += second[tap] * re;
        im2 += second[tap] * im;
        re3 += third[tap] * re;
        im3 += third[tap] * im;
      }
      store(i + 1, line, re1, im1);
      store(i + 2, line, re2, im2);
      store(i + 3, line, re3, im3);
    }
  }
  return result;
}

/** A coarse field, with its margin, as probes at the fine nodes would read it. */
export function readAtFineNodes(padded: Float64Array, coarse: Lattice, fine: Lattice): Float64Array {
  const margins = 2 * INTERPOLATION_REACH;
  return refineRows(refineRows(padded, coarse.nx + margins, fine.nx), coarse.ny + margins, fine.ny);
}

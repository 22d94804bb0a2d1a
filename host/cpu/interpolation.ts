import { INTERPOLATION_REACH, sincWeights } from '../math/interpolation.js';
import type { Arena } from './arena.js';
import type { ThreadPool } from './threads.js';

const TAPS = 2 * INTERPOLATION_REACH;

/** The record of assembly/sparse/transfer.ts that reads a line of `length` nodes at `positions`. */
function storeBand(arena: Arena, length: number, positions: readonly number[]): number {
  const width = Math.min(TAPS, length);
  const [firsts, weights] = [new Uint32Array(positions.length), new Float64Array(width * positions.length)];
  positions.forEach((position, output) => {
    const first = Math.floor(position) - INTERPOLATION_REACH + 1;
    const [from, to] = [Math.max(first, 0), Math.min(first + TAPS, length)];
    if (from >= to) return;
    firsts[output] = Math.min(from, length - width);
    weights.set(
      sincWeights(position).subarray(from - first, to - first),
      output * width + from - firsts[output],
    );
  });
  return arena.storeWords([positions.length, width, arena.storeWords(firsts), arena.storeFloats(weights)]);
}

/**
 * Band-limited complex fields, with rows `width` long and zero beyond their edges, at every pair of `columns`
 * and `rows`, which are counted in cells and may be infinite.
 */
export function interpolateFields(
  pool: ThreadPool,
  fields: readonly Float64Array[],
  width: number,
  columns: readonly number[],
  rows: readonly number[],
): Float64Array[] {
  const height = fields[0].length / (2 * width);
  const lengths = [width * height, columns.length * height, columns.length * rows.length].map((n) => 2 * n);
  const arena = pool.workspace(
    8 * (lengths[0] + lengths[1] + lengths[2] + (TAPS + 1) * (columns.length + rows.length)),
  );
  return arena.temporarily(() => {
    const [input, between, output] = lengths.map((length) => arena.allocate(8 * length));
    const [alongX, alongY] = [storeBand(arena, width, columns), storeBand(arena, height, rows)];
    const rowFlops = 4 * TAPS * columns.length;
    return fields.map((field) => {
      arena.floats(input, lengths[0]).set(field);
      arena.run('transferAlongX', height, rowFlops, [alongX, input, width, between]);
      arena.run('transferAlongY', rows.length, rowFlops, [alongY, between, columns.length, output, 0]);
      return arena.floats(output, lengths[2]).slice();
    });
  });
}

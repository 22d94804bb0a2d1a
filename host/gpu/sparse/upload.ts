import type { Pacer } from '../../solver/pacer.js';
import type { Factor } from '../../sparse/factor.js';
import type { GpuDevice } from '../device.js';
import { withinMemory } from './memory-scope.js';
import { STRIP_ROWS, type Workspace } from './workspace.js';

const COLUMN_FLOATS = 2 * STRIP_ROWS;
/** 4 MiB, which is more than the longest strip of any factor that fits in memory. */
const PIECE_FLOATS = 2 ** 20;
/** The driver keeps a copy of each piece until the device has taken it, so it is waited for this often. */
const PIECES_IN_FLIGHT = 16;

/** A row-major complex matrix, and the sign with which it is stored. */
interface Part {
  readonly values: Float32Array;
  readonly columns: number;
  readonly sign: number;
}

/** Writes the strip that starts at `firstRow`, of the parts set side by side. */
function packStrip(parts: readonly Part[], firstRow: number, rows: number, into: Float32Array): void {
  if (firstRow + STRIP_ROWS > rows) into.fill(0);
  for (let row = firstRow; row < Math.min(rows, firstRow + STRIP_ROWS); row++) {
    let to = row - firstRow;
    for (const { values, columns, sign } of parts) {
      const end = 2 * columns * (row + 1);
      for (let from = end - 2 * columns; from < end; from += 2, to += COLUMN_FLOATS) {
        into[to] = sign * values[from];
        into[to + STRIP_ROWS] = sign * values[from + 1];
      }
    }
  }
}

/** The factor's matrices in the order of `layOutStrips`. One front's copy is alive at a time. */
function* matrices(factor: Factor, { levels }: Workspace): Generator<{ rows: number; parts: Part[] }> {
  for (const { index, pivots, border } of levels.flat()) {
    const { inverse, lower, upper } = factor.blocksOf(index);
    yield { rows: border.length, parts: [{ values: lower, columns: pivots.length, sign: -1 }] };
    yield {
      rows: pivots.length,
      parts: [
        { values: inverse, columns: pivots.length, sign: 1 },
        { values: upper, columns: border.length, sign: -1 },
      ],
    };
  }
}

/** The factor in strips, cut into pieces that each lie in one buffer. A piece is overwritten by the next. */
function* pieces(
  factor: Factor,
  workspace: Workspace,
  buffers: readonly GPUBuffer[],
): Generator<[buffer: GPUBuffer, offset: number, values: Float32Array<ArrayBuffer>]> {
  const piece = new Float32Array(PIECE_FLOATS);
  let [buffer, offset, filled] = [0, 0, 0];
  for (const { rows, parts } of matrices(factor, workspace)) {
    const floats = COLUMN_FLOATS * parts.reduce((sum, { columns }) => sum + columns, 0);
    for (let row = 0; row < rows && floats > 0; row += STRIP_ROWS) {
      const end = offset + filled * piece.BYTES_PER_ELEMENT;
      const bufferIsFull = end === buffers[buffer].size;
      if (bufferIsFull || filled + floats > PIECE_FLOATS) {
        yield [buffers[buffer], offset, piece.subarray(0, filled)];
        [buffer, offset, filled] = bufferIsFull ? [buffer + 1, 0, 0] : [buffer, end, 0];
      }
      packStrip(parts, row, rows, piece.subarray(filled, filled + floats));
      filled += floats;
    }
  }
  yield [buffers[buffer], offset, piece.subarray(0, filled)];
}

/** Fills the buffers that `layOutStrips` sized, without a second copy of the factor on the host. */
export async function uploadFactor(
  gpu: GpuDevice,
  factor: Factor,
  workspace: Workspace,
  buffers: readonly GPUBuffer[],
  pacer: Pacer,
): Promise<void> {
  const { queue } = gpu.device;
  let sent = 0;
  for (const piece of pieces(factor, workspace, buffers)) {
    await withinMemory(gpu, () => {
      queue.writeBuffer(...piece);
      queue.submit([]);
    });
    if (++sent % PIECES_IN_FLIGHT === 0) await queue.onSubmittedWorkDone();
    await pacer.pause();
  }
}

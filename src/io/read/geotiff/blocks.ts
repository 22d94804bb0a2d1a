import type { ByteSource } from '../../../platform.js';
import type { RasterWindow } from '../../raster.js';
import { damaged } from './directory.js';
import { PREDICTOR, type Layout } from './layout.js';

/** Bytes `from` to `to` of a block's row, as little-endian samples. Each row may be asked for once. */
type RowReader = (row: number, from: number, to: number) => Uint8Array | Promise<Uint8Array>;

function toLittleEndian(bytes: Uint8Array, { littleEndian, sampleBytes }: Layout): Uint8Array {
  if (littleEndian) return bytes;
  return bytes.map((_, k) => bytes[k + sampleBytes - 1 - 2 * (k % sampleBytes)]);
}

/** Predictor 2 stores each sample less the one to its left, as integers that wrap. */
function sumSamples(row: Uint8Array, { sampleBytes, interleaved }: Layout): Uint8Array {
  const stride = sampleBytes * interleaved;
  for (let at = stride; at < row.length; at += sampleBytes) {
    for (let k = at, sum = 0; k < at + sampleBytes; k++) {
      sum = row[k] + row[k - stride] + (sum >> 8);
      row[k] = sum;
    }
  }
  return row;
}

/** Predictor 3 sorts a row's bytes into planes, the most significant first, and stores their differences. */
function sumPlanes(row: Uint8Array, { sampleBytes, interleaved }: Layout): Uint8Array {
  for (let k = interleaved; k < row.length; k++) row[k] += row[k - interleaved];
  const [count, samples] = [row.length / sampleBytes, new Uint8Array(row.length)];
  for (let plane = 0; plane < sampleBytes; plane++)
    for (let k = 0; k < count; k++) samples[(k + 1) * sampleBytes - 1 - plane] = row[plane * count + k];
  return samples;
}

function restoreRow(row: Uint8Array, layout: Layout): Uint8Array {
  if (layout.predictor === PREDICTOR.floatingPoint) return sumPlanes(row, layout);
  const ordered = toLittleEndian(row, layout);
  return layout.predictor === PREDICTOR.horizontal ? sumSamples(ordered, layout) : ordered;
}

/** `rows` of the block lie inside the image. */
async function openBlock(
  source: ByteSource,
  layout: Layout,
  block: number,
  rows: number,
): Promise<RowReader> {
  const [offset, byteCount] = [layout.offsets[block], layout.byteCounts[block]];
  const rowBytes = layout.blockWidth * layout.interleaved * layout.sampleBytes;
  const mismatch = `strip or tile ${block} does not hold the cells that the header promises`;
  if (!layout.decompress) {
    if (byteCount < rows * rowBytes) throw damaged(source, mismatch);
    return async (row, from, to) =>
      toLittleEndian(await source.read(offset + row * rowBytes + from, to - from), layout);
  }
  const size = layout.blockHeight * rowBytes;
  // No method doubles the size of its input.
  const packed = await source.read(offset, Math.min(byteCount, 2 * size + 1024));
  let bytes: Uint8Array;
  try {
    bytes = await layout.decompress(packed, size);
  } catch (fault) {
    throw damaged(source, mismatch, fault);
  }
  if (bytes.length < rows * rowBytes) throw damaged(source, mismatch);
  return (row, from, to) =>
    restoreRow(bytes.subarray(row * rowBytes, (row + 1) * rowBytes), layout).subarray(from, to);
}

/** A band's stored values in a window of stored columns and rows. Blocks that the file leaves out hold `fill`. */
export async function readCells(
  source: ByteSource,
  layout: Layout,
  band: number,
  { i, j, nx, ny }: RasterWindow,
  fill: number,
): Promise<Float64Array> {
  const { blockWidth, blockHeight, interleaved, sampleBytes, readSample } = layout;
  const [across, down] = [Math.ceil(layout.width / blockWidth), Math.ceil(layout.height / blockHeight)];
  const [plane, sample] = interleaved === 1 ? [band, 0] : [0, band];
  const cellBytes = interleaved * sampleBytes;
  const values = new Float64Array(nx * ny).fill(fill);
  for (let top = j - (j % blockHeight); top < j + ny; top += blockHeight) {
    for (let left = i - (i % blockWidth); left < i + nx; left += blockWidth) {
      const block = (plane * down + top / blockHeight) * across + left / blockWidth;
      if (layout.byteCounts[block] === 0) continue;
      const readRow = await openBlock(source, layout, block, Math.min(blockHeight, layout.height - top));
      const [from, to] = [Math.max(i, left), Math.min(i + nx, left + blockWidth)];
      for (let row = Math.max(j, top); row < Math.min(j + ny, top + blockHeight); row++) {
        const bytes = await readRow(row - top, (from - left) * cellBytes, (to - left) * cellBytes);
        const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
        const start = (row - j) * nx + from - i;
        for (let k = 0; k < to - from; k++)
          values[start + k] = readSample(view, k * cellBytes + sample * sampleBytes);
      }
    }
  }
  return values;
}

import { InputError } from '../../errors.js';
import type { ByteSource } from '../../platform.js';
import type { NumberType, Range } from './cf/container.js';

/** Where an uncompressed array lies: element n is at offset + Σ nₖ · strideₖ, in bytes. */
export interface DenseLayout {
  readonly offset: number;
  readonly strides: readonly number[];
  readonly type: NumberType;
  readonly littleEndian: boolean;
}

type Decoder = (view: DataView, at: number, littleEndian: boolean) => number;

function fromHalf(bits: number): number {
  const [sign, exponent, fraction] = [bits >> 15 ? -1 : 1, (bits >> 10) & 31, (bits & 1023) / 1024];
  if (exponent === 31) return fraction ? NaN : sign * Infinity;
  return sign * (exponent ? (1 + fraction) * 2 ** (exponent - 15) : fraction * 2 ** -14);
}

const DECODERS: Readonly<Record<string, Decoder>> = {
  int8: (view, at) => view.getInt8(at),
  uint8: (view, at) => view.getUint8(at),
  int16: (view, at, little) => view.getInt16(at, little),
  uint16: (view, at, little) => view.getUint16(at, little),
  int32: (view, at, little) => view.getInt32(at, little),
  uint32: (view, at, little) => view.getUint32(at, little),
  int64: (view, at, little) => Number(view.getBigInt64(at, little)),
  uint64: (view, at, little) => Number(view.getBigUint64(at, little)),
  float16: (view, at, little) => fromHalf(view.getUint16(at, little)),
  float32: (view, at, little) => view.getFloat32(at, little),
  float64: (view, at, little) => view.getFloat64(at, little),
};

/** Elements further apart than this many bytes are fetched one by one. */
const WIDEST_GAP = 4096;
const MOST_RUN_BYTES = 2 ** 22;

export const decoderOf = ({ kind, bits }: NumberType): Decoder => DECODERS[kind + bits];
export const isDecodable = ({ kind, bits }: NumberType): boolean => kind + bits in DECODERS;
export const product = (lengths: readonly number[]): number => lengths.reduce((a, b) => a * b, 1);
export const viewOf = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

export function damaged(file: string, reason: string): InputError {
  return new InputError(`${file} is damaged or cut short: ${reason}. Download or export it again.`);
}

/** Of an array without gaps, whose elements take `size` each. */
export function stridesOf(shape: readonly number[], size: number, fastest: 'first' | 'last'): number[] {
  return shape.map((_, k) => size * product(fastest === 'first' ? shape.slice(0, k) : shape.slice(k + 1)));
}

export async function readExactly(
  source: Pick<ByteSource, 'name' | 'read'>,
  offset: number,
  length: number,
): Promise<Uint8Array> {
  const bytes = await source.read(offset, length);
  if (bytes.length < length) throw damaged(source.name, 'it ends before its data do');
  return bytes;
}

/** One range a dimension, the last dimension fastest. Goes through the source forwards, a row at a time. */
export async function readDense(
  source: Pick<ByteSource, 'name' | 'read'>,
  { offset, strides, type, littleEndian }: DenseLayout,
  ranges: readonly Range[],
): Promise<Float64Array> {
  const [decode, size] = [decoderOf(type), type.bits / 8];
  const counts = ranges.map(([from, to]) => to - from);
  const values = new Float64Array(product(counts));
  const axes = stridesOf(counts, 1, 'last')
    .map((step, k) => ({ step, count: counts[k], stride: strides[k] }))
    .filter(({ count }) => count > 1)
    .sort((a, b) => a.stride - b.stride);
  const [row = { step: 1, count: 1, stride: size }, ...outer] = axes;
  const run = row.stride > WIDEST_GAP ? 1 : Math.floor(MOST_RUN_BYTES / row.stride);
  const origin = ranges.reduce((sum, [from], k) => sum + from * strides[k], offset);

  for (let rowIndex = 0; rowIndex < values.length / row.count; rowIndex++) {
    let [rest, start, target] = [rowIndex, origin, 0];
    for (const { step, count, stride } of outer) {
      start += (rest % count) * stride;
      target += (rest % count) * step;
      rest = Math.floor(rest / count);
    }
    for (let first = 0; first < row.count; first += run) {
      const count = Math.min(run, row.count - first);
      const view = viewOf(
        await readExactly(source, start + first * row.stride, (count - 1) * row.stride + size),
      );
      for (let n = 0; n < count; n++)
        values[target + (first + n) * row.step] = decode(view, n * row.stride, littleEndian);
    }
  }
  return values;
}

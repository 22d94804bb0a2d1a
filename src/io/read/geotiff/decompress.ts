/**
 * Each decoder gives at most `size` bytes, and throws if the data hold more.
 * Those of the geotiff package grow without limit, so a small file could fill the memory.
 */
export type Decompress = (packed: Uint8Array, size: number) => Uint8Array | Promise<Uint8Array>;

const LZW = { clear: 256, end: 257, firstFree: 258, codes: 4096, leastBits: 9, mostBits: 12 };

/** TIFF 6.0, section 13. Every string in the table is already in the output, so it is kept as a place and a length. */
function lzw(packed: Uint8Array, size: number): Uint8Array {
  const out = new Uint8Array(size);
  const [starts, lengths] = [new Uint32Array(LZW.codes), new Uint32Array(LZW.codes)];
  let [filled, free, bits, previous] = [0, LZW.firstFree, LZW.leastBits, 0];
  for (let bit = 0; bit + bits <= 8 * packed.length;) {
    const at = bit >>> 3;
    const word = (packed[at] << 16) | (packed[at + 1] << 8) | packed[at + 2];
    const code = (word >> (24 - bits - (bit & 7))) & ((1 << bits) - 1);
    bit += bits;
    if (code === LZW.end) break;
    if (code === LZW.clear) {
      [free, bits, previous] = [LZW.firstFree, LZW.leastBits, 0];
      continue;
    }
    if (previous > 0 && free < LZW.codes) {
      starts[free] = filled - previous;
      lengths[free++] = previous + 1;
    }
    previous = code < LZW.clear ? 1 : lengths[code];
    if (code >= free || filled + previous > size) throw new RangeError('Invalid LZW code');
    if (code < LZW.clear) out[filled++] = code;
    else for (let k = 0; k < previous; k++) out[filled++] = out[starts[code] + k];
    if (free + 1 >= 1 << bits && bits < LZW.mostBits) bits++;
  }
  return out.subarray(0, filled);
}

/** TIFF 6.0, section 9. */
function packBits(packed: Uint8Array, size: number): Uint8Array {
  const out = new Uint8Array(size);
  let filled = 0;
  for (let at = 0; at + 1 < packed.length;) {
    const header = packed[at++];
    if (header === 128) continue;
    const run =
      header < 128 ? packed.subarray(at, at + header + 1) : new Uint8Array(257 - header).fill(packed[at]);
    out.set(run, filled);
    filled += run.length;
    at += header < 128 ? run.length : 1;
  }
  return out.subarray(0, filled);
}

async function deflate(packed: Uint8Array, size: number): Promise<Uint8Array> {
  const out = new Uint8Array(size);
  const reader = new Blob([packed as Uint8Array<ArrayBuffer>])
    .stream()
    .pipeThrough<Uint8Array>(new DecompressionStream('deflate'))
    .getReader();
  let filled = 0;
  for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
    if (filled + piece.value.length > size) {
      await reader.cancel();
      throw new RangeError('Too much data');
    }
    out.set(piece.value, filled);
    filled += piece.value.length;
  }
  return out.subarray(0, filled);
}

async function zstd(packed: Uint8Array, size: number): Promise<Uint8Array> {
  const decoder = new (await import('zstddec')).ZSTDDecoder();
  await decoder.init();
  // A failure gives no bytes.
  return decoder.decode(packed, size);
}

/** By the value of the Compression tag. */
export const DECOMPRESSORS = new Map<number, Decompress>([
  [5, lzw],
  [8, deflate],
  [32946, deflate],
  [32773, packBits],
  [50000, zstd],
]);

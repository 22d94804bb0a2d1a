import { Inflate } from 'pako';
import type { ByteSource } from '../../platform.js';
import { damaged, readExactly } from './dense.js';

/** Deflate expands at most 1032-fold, so a step yields no more than 16 MiB. */
export const INFLATE_STEP = 16384;

/** Whether the bytes begin a zlib stream that yields more than `most` bytes. Keeps none of them. */
export function inflatesBeyond(bytes: Uint8Array, most: number): boolean {
  const inflate = new Inflate();
  let total = 0;
  inflate.onData = (chunk) => (total += (chunk as Uint8Array).length);
  for (let at = 0; at < bytes.length && total <= most; at += INFLATE_STEP)
    if (!inflate.push(bytes.subarray(at, at + INFLATE_STEP))) break;
  return total > most;
}

/** The contents of a zlib stream within a file. Reads must go forwards, and what they pass is dropped. */
export class InflatedStream {
  readonly name: string;
  private readonly inflate = new Inflate();
  private chunks: Uint8Array[] = [];
  /** Where `chunks` begin and end in the contents. */
  private start = 0;
  private end = 0;
  private ended = false;

  constructor(
    private readonly source: ByteSource,
    private next: number,
    private readonly last: number,
  ) {
    this.name = source.name;
    this.inflate.onData = (data) => {
      const chunk = data as Uint8Array;
      this.chunks.push(chunk);
      this.end += chunk.length;
    };
    this.inflate.onEnd = (status) => {
      if (status !== 0) throw damaged(this.name, 'its compressed data are corrupt');
      this.ended = true;
    };
  }

  async read(offset: number, length: number): Promise<Uint8Array> {
    for (;;) {
      while (this.chunks.length > 0 && this.start + this.chunks[0].length <= offset)
        this.start += this.chunks.splice(0, 1)[0].length;
      if (this.end >= offset + length || this.ended) break;
      await this.step();
    }
    const bytes = new Uint8Array(Math.max(0, Math.min(length, this.end - offset)));
    let at = this.start - offset;
    for (const chunk of this.chunks) {
      if (at >= bytes.length) break;
      bytes.set(chunk.subarray(Math.max(0, -at), bytes.length - at), Math.max(0, at));
      at += chunk.length;
    }
    return bytes;
  }

  /** Goes on to the checksum, and refuses contents that are not `size` bytes long. */
  async verify(size: number): Promise<void> {
    await this.read(size, 1);
    if (this.end !== size)
      throw damaged(this.name, `its compressed data do not hold the stated ${size} bytes`);
  }

  private async step(): Promise<void> {
    const length = Math.min(INFLATE_STEP, this.last - this.next);
    if (length === 0) throw damaged(this.name, 'its compressed data break off');
    this.inflate.push(await readExactly(this.source, this.next, length));
    this.next += length;
  }
}

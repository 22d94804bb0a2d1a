import type { ByteSource } from '../../platform.js';
import { checkBytes } from '../limits.js';

export type ReadSync = (offset: number, length: number) => Uint8Array;

/** A source that can also be read without waiting, as libraries compiled from C need. */
export interface SyncByteSource extends ByteSource {
  readonly readSync: ReadSync;
}

/** Exists in a browser's workers only. */
declare const FileReaderSync: (new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer }) | undefined;

export function syncSource(file: Omit<ByteSource, 'read'>, readSync: ReadSync): SyncByteSource {
  return {
    ...file,
    readSync,
    read: (offset, length) => Promise.resolve().then(() => readSync(offset, length)),
  };
}

/** Bytes in memory, or a browser's `File`, as a source. */
export function sourceOf(name: string, data: Blob | Uint8Array): ByteSource {
  if (!('arrayBuffer' in data))
    return syncSource({ name, size: data.length }, (offset, length) =>
      data.subarray(offset, offset + length),
    );
  const file = { name, size: data.size };
  const piece = (offset: number, length: number): Blob => data.slice(offset, offset + length);
  if (typeof FileReaderSync === 'undefined')
    return {
      ...file,
      read: async (offset, length) => new Uint8Array(await piece(offset, length).arrayBuffer()),
    };
  const reader = new FileReaderSync();
  return syncSource(
    file,
    (offset, length) => new Uint8Array(reader.readAsArrayBuffer(piece(offset, length))),
  );
}

/** Reads a source without waiting. One that cannot do so is loaded whole first. */
export async function syncReaderOf(source: ByteSource | SyncByteSource): Promise<ReadSync> {
  if ('readSync' in source) return source.readSync;
  checkBytes(source.name, source.size, 'Open it in a worker, where only the crop is read.');
  const bytes = await source.read(0, source.size);
  return (offset, length) => bytes.subarray(offset, offset + length);
}

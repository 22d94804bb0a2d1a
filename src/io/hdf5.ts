import { File, ready } from 'h5wasm';
import type { ReadSync } from './read/bytes.js';

type Library = Awaited<typeof ready>;

/** The parts of a file in Emscripten's memory file system that a read goes through. */
interface MemoryNode {
  usedBytes: number;
  stream_ops: {
    read(stream: unknown, heap: Int8Array, at: number, length: number, position: number): number;
  };
}

export interface OpenHdf5 {
  readonly file: File;
  readonly close: () => void;
}

let fileCount = 0;

/** The library, which throws its errors in place of printing them, and an unused path in its memory. */
async function prepare(): Promise<{ FS: Library['FS']; path: string }> {
  const library = await ready;
  library.activate_throwing_error_handler();
  return { FS: library.FS, path: `/flexwave-${fileCount++}.h5` };
}

/** Opens an HDF5 file of `size` bytes, which are fetched only as the library asks for them. */
export async function openHdf5(size: number, readSync: ReadSync): Promise<OpenHdf5> {
  const { FS, path } = await prepare();
  FS.writeFile(path, new Uint8Array());
  const node = FS.lookupPath(path, {}).node as unknown as MemoryNode;
  node.usedBytes = size;
  node.stream_ops = {
    ...node.stream_ops,
    read(_stream, heap, at, length, position) {
      const bytes = readSync(position, length);
      heap.set(bytes, at);
      return bytes.length;
    },
  };
  try {
    const file = new File(path, 'r');
    return {
      file,
      close() {
        file.close();
        FS.unlink(path);
      },
    };
  } catch (error) {
    FS.unlink(path);
    throw error;
  }
}

/** The bytes of a new HDF5 file that `fill` has written to. */
export async function createHdf5(fill: (file: File) => void): Promise<Uint8Array> {
  const { FS, path } = await prepare();
  // NetCDF-4 wants the creation order kept; version 1.8 is the first to hold attributes over 64 KiB.
  const file = new File(path, 'w', { track_order: true, libver: 'v108' });
  try {
    try {
      fill(file);
    } finally {
      file.close();
    }
    return FS.readFile(path);
  } finally {
    FS.unlink(path);
  }
}

/** The innermost cause in one of the library's error stacks. */
export function hdf5Reason(error: unknown): string {
  const text = error instanceof Error ? error.message : String(error);
  return [...text.matchAll(/#\d+: .*?\(\): (.*)/g)].at(-1)?.[1] ?? text.split('\n')[0];
}

import type { SpawnWorker } from '../host/cpu/threads.js';
import type { GpuDevice } from '../host/gpu/device.js';

/** A file that can be read in pieces, so that a crop does not load all of it. */
export interface ByteSource {
  /** As the user wrote it, for messages and for its extension. */
  readonly name: string;
  readonly size: number;
  /** Where it lies on disk, in Node. */
  readonly path?: string;
  read(offset: number, length: number): Promise<Uint8Array>;
}

export type OpenFile = (name: string) => Promise<ByteSource>;

/** All that differs between Node and a browser. */
export interface Platform {
  /** Opens a file that a problem names, relative to `directory`. */
  openFile(name: string, directory?: string): Promise<ByteSource>;
  /** Throws a `DeviceError` that says why, where there is no such adapter. */
  openGpu(options: { readonly allowSoftware: boolean }): Promise<GpuDevice>;
  /** Absent where memory cannot be shared between threads. */
  readonly spawnWorker?: SpawnWorker;
  readonly cores: number;
  /** The memory that a solve may take. */
  memoryBytes(): number;
}

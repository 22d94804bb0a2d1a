import type { Progress } from '../result.js';

export type BackendChoice = 'auto' | 'webgpu' | 'cpu';

export interface RunOptions {
  readonly onProgress?: (progress: Progress) => void;
  /** Aborting rejects the promise with the signal's reason. */
  readonly signal?: AbortSignal;
}

export interface SolveOptions extends RunOptions {
  /** `auto`, the default, takes a hardware adapter, else the CPU. `webgpu` accepts a software adapter too. */
  readonly backend?: BackendChoice;
  /** The contents of files that the problem names, by name. These come before the disk. */
  readonly files?: Readonly<Record<string, Blob | Uint8Array>>;
  /** In Node, the folder that the problem's paths are relative to. The default is the working one. */
  readonly directory?: string;
}

import type { ThreadPool } from '../host/cpu/threads.js';
import type { GpuDevice } from '../host/gpu/device.js';
import type { Platform } from '../src/platform.js';
import type { PeerFft } from './peers/webgpu-fft.js';
import type { BackendName, Figures, Label, Machine, Plan } from './report.js';

/** What differs between Node and a browser. */
export interface Host extends Pick<Machine, 'where' | 'runtime'> {
  readonly platform: Platform;
  readonly fftw?: (size: number) => Promise<Figures>;
  readonly webgpuPeers?: (size: number, input: Float32Array) => Promise<PeerFft[]>;
}

export interface Context {
  readonly host: Host;
  readonly plan: Plan;
  readonly pool: ThreadPool;
  /** Throws `Unavailable` where there is no adapter. */
  readonly gpu: () => GpuDevice;
}

/** One row of a table. `measure` throws where the answer is wrong, so that no time comes out. */
export interface Job extends Label {
  readonly measure: () => Promise<Figures>;
}

export interface Suite {
  readonly name: string;
  readonly title: string;
  readonly summary: string;
  /** Whether its rows count bytes, and so need the copy bandwidth. */
  readonly countsBytes: boolean;
  /** Each job ends before the next is asked for. */
  jobs(context: Context): Iterable<Job> | AsyncIterable<Job>;
}

/** The machine lacks what a job needs. The job is skipped, with this message. */
export class Unavailable extends Error {}

/** The sizes asked for, else the suite's own. */
export function sizesOf(plan: Plan, full: readonly number[], quick: readonly number[]): readonly number[] {
  return plan.sizes ?? (plan.quick ? quick : full);
}

/** The device that runs `backend`'s work, if any does. */
export const deviceOf = (context: Context, backend: BackendName): GpuDevice | undefined =>
  backend === 'webgpu' ? context.gpu() : undefined;

/** Makes a value when it is first needed, and keeps it. */
export function lazy<T>(make: () => T): () => T {
  let made: { value: T } | undefined;
  return () => (made ??= { value: make() }).value;
}

/** Lends a resource, and frees it however `use` ends. */
export async function borrow<R extends { dispose(): void }, T>(
  resource: R,
  use: (resource: R) => Promise<T>,
): Promise<T> {
  try {
    return await use(resource);
  } finally {
    resource.dispose();
  }
}

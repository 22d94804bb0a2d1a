import type { Dispatch } from '../device.js';

export type Binder = (input: GPUBuffer, output: GPUBuffer) => readonly Dispatch[];

/** Calls `bind` once for each pair of buffers, after checking that they differ and hold `bytes`. */
export function cachedByBuffers(bytes: number, bind: Binder): Binder {
  const cache = new WeakMap<GPUBuffer, WeakMap<GPUBuffer, readonly Dispatch[]>>();
  return (input, output) => {
    if (input === output || Math.min(input.size, output.size) < bytes) {
      throw new RangeError(`The input and the output must be two different buffers of ${bytes} bytes.`);
    }
    const byOutput = cache.get(input) ?? new WeakMap<GPUBuffer, readonly Dispatch[]>();
    const dispatches = byOutput.get(output) ?? bind(input, output);
    cache.set(input, byOutput.set(output, dispatches));
    return dispatches;
  };
}

import { afterAll } from 'vitest';
import type { GpuDevice } from '../../host/gpu/device.js';
import { openNodeGpu } from '../../src/node/gpu.js';

let shared: Promise<GpuDevice> | undefined;

/** One device for a whole test file: the GPU, or else a software adapter. */
export function testDevice(): Promise<GpuDevice> {
  return (shared ??= openNodeGpu({ allowSoftware: true }));
}

afterAll(async () => {
  (await shared)?.dispose();
  shared = undefined;
});

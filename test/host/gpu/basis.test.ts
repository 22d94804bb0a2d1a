import { expect, it, onTestFinished } from 'vitest';
import { GpuBasis } from '../../../host/gpu/basis.js';
import type { GpuDevice } from '../../../host/gpu/device.js';
import { compileVectorKernels } from '../../../host/gpu/vector-kernels.js';
import { openNodeGpu } from '../../../src/node/gpu.js';
import { relativeError } from '../../support/compare.js';
import { testDevice } from '../../support/gpu.js';

/** Discrete Fourier mode `k`, of unit norm. The modes are orthogonal. */
function mode(k: number, length: number): Float32Array<ArrayBuffer> {
  const values = new Float32Array(2 * length);
  for (let i = 0; i < length; i++) {
    values[2 * i] = Math.cos((2 * Math.PI * k * i) / length) / Math.sqrt(length);
    values[2 * i + 1] = Math.sin((2 * Math.PI * k * i) / length) / Math.sqrt(length);
  }
  return values;
}

/** Orthogonalises the sums of the first 1, 2, …, `count` modes. Every entry of every column is then 1. */
async function columnError(
  gpu: GpuDevice,
  length: number,
  count: number,
  style: 'registers' | 'workgroup',
): Promise<number> {
  const basis = new GpuBasis(gpu, await compileVectorKernels(gpu, length, style), count);
  const vector = gpu.createBuffer(8 * length, 'vector');
  const sum = new Float32Array(2 * length);
  for (let k = 0; k < count; k++) {
    mode(k, length).forEach((part, i) => (sum[i] += part));
    gpu.device.queue.writeBuffer(vector, 0, sum);
    if (k === 0) basis.start(vector);
    else basis.extend(vector);
  }
  const entries = (await basis.readColumns()).flatMap((column) => [...column]);
  basis.dispose();
  vector.destroy();
  return relativeError(
    entries,
    Array.from({ length: count * (count + 1) - 2 }, (_, i) => 1 - (i % 2)),
  );
}

it.each(['registers', 'workgroup'] as const)(
  'sums a million like-signed terms to 1e-6 (%s)',
  async (style) => {
    expect(await columnError(await testDevice(), 1_000_003, 3, style)).toBeLessThan(1e-6);
  },
);

it('splits the basis to fit a small binding limit', async () => {
  const gpu = await openNodeGpu({ allowSoftware: true });
  onTestFinished(() => {
    gpu.dispose();
  });
  const length = 1001;
  const limit = 3.5 * 8 * length;
  Object.defineProperty(gpu.device, 'limits', {
    value: { maxBufferSize: limit, maxStorageBufferBindingSize: limit, maxComputeWorkgroupsPerDimension: 4 },
  });
  expect(await columnError(gpu, length, 11, 'workgroup')).toBeLessThan(1e-6);
});

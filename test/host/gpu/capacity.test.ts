import { expect, it } from 'vitest';
import { CapacityError } from '../../../host/errors.js';
import { GpuBackend } from '../../../host/gpu/backend.js';
import { checkGpuCapacity, gpuBasisBudget, gpuBytes, gpuMemoryBudget } from '../../../host/gpu/capacity.js';
import type { GpuDevice } from '../../../host/gpu/device.js';
import { gpuSparseBytes } from '../../../host/gpu/sparse/capacity.js';
import { Gmres } from '../../../host/solver/gmres.js';
import { randomEquation } from '../../support/direct-operator.js';
import { testDevice } from '../../support/gpu.js';
import { randomArray } from '../../support/random.js';

const LATTICE = { nx: 41, ny: 37, spacing: 1 };

it('predicts the bytes that a full basis really takes, and gives them back', async () => {
  const gpu = await testDevice();
  const backend = await GpuBackend.create(gpu, randomEquation(LATTICE, false, 1));
  const gmres = new Gmres(backend, 20);
  const rhs = randomArray(2 * LATTICE.nx * LATTICE.ny, 2);
  await gmres.cycle(rhs, { reduction: 0, maxSteps: 20, onStep: () => Promise.resolve(true) });
  const predicted = gpuBytes(LATTICE, { derivativeTables: false, basisVectors: 21 });
  expect(gpu.allocatedBytes / predicted).toBeCloseTo(1, 1);
  gmres.dispose();
  backend.dispose();
  // The device keeps one vector's worth for reading back.
  expect(gpu.allocatedBytes).toBe(4 * rhs.length);
});

it('names the limit that a grid breaks, before it allocates', async () => {
  const gpu = await testDevice();
  const before = gpu.allocatedBytes;
  const check = (n: number) => (): void => {
    checkGpuCapacity(gpu, { nx: n, ny: n, spacing: 1 }, true);
  };
  expect(check(500)).not.toThrow();
  expect(check(200_000)).toThrow(CapacityError);
  expect(check(200_000)).toThrow(/200000 × 200000.*maxStorageBufferBindingSize/);
  expect(gpu.allocatedBytes).toBe(before);
});

const deviceWith = (maxBufferSize: number, maxStorageBufferBindingSize: number) =>
  ({ device: { limits: { maxBufferSize, maxStorageBufferBindingSize } } }) as GpuDevice;
const solveBytes = (n: number, basisVectors: number) =>
  gpuBytes({ nx: n, ny: n, spacing: 1 }, { derivativeTables: false, basisVectors });

it("allows a factor of 700 MB within WebGPU's default limits, and leaves room for its basis", () => {
  const gpu = deviceWith(2 ** 28, 2 ** 27);
  const sparse = gpuSparseBytes({ nx: 390, ny: 390, reach: 3 });
  expect(sparse).toBeGreaterThan(7e8);
  expect(gpuBasisBudget(gpu, solveBytes(501, 0) + sparse)).toBeGreaterThan(21 * 8 * 501 ** 2);
});

it('allows a padded size of 8192² on a large device only', () => {
  const lattice = { nx: 4096, ny: 4096, spacing: 1 };
  const large = deviceWith(2 ** 31, 2 ** 31);
  checkGpuCapacity(large, lattice, false);
  expect(gpuMemoryBudget(large)).toBeGreaterThan(solveBytes(4096, 21));
  expect(() => {
    checkGpuCapacity(deviceWith(2 ** 28, 2 ** 27), lattice, false);
  }).toThrow(CapacityError);
});

import { expect, it } from 'vitest';
import { CapacityError } from '../../../host/errors.js';
import { GpuBackend } from '../../../host/gpu/backend.js';
import { checkGpuCapacity, gpuBytes } from '../../../host/gpu/capacity.js';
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

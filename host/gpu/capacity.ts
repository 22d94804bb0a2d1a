import type { Lattice } from '../equation.js';
import { CapacityError } from '../errors.js';
import { basisBytes } from './basis.js';
import { COMPLEX_BYTES, type GpuDevice } from './device.js';
import { operatorBuffers } from './operator.js';

/** GMRES's two vectors, and one for reading back. */
const WORK_VECTORS = 3;
const MEBIBYTE = 2 ** 20;

const mebibytes = (bytes: number): string => `${Math.ceil(bytes / MEBIBYTE)} MiB`;

/** The device memory of a solve whose Krylov basis has grown to `basisVectors`. */
export function gpuBytes(
  lattice: Lattice,
  { derivativeTables, basisVectors }: { readonly derivativeTables: boolean; readonly basisVectors: number },
): number {
  const length = lattice.nx * lattice.ny;
  const operator = operatorBuffers(lattice, derivativeTables).reduce((sum, bytes) => sum + bytes, 0);
  return operator + WORK_VECTORS * length * COMPLEX_BYTES + basisBytes(length, basisVectors);
}

/**
 * The memory that the device plausibly has. WebGPU does not tell, but small devices have small buffer limits:
 * this gives 1 GiB at the default limit of 256 MiB, and 8 GiB from a limit of 2 GiB.
 */
export function gpuMemoryBudget(gpu: GpuDevice): number {
  return Math.min(4 * gpu.device.limits.maxBufferSize, 8192 * MEBIBYTE);
}

/**
 * What a Krylov basis may take beside `takenBytes`. It stays well within the guess above: a basis that
 * outgrows the device ends the solve, whereas a shorter one only restarts sooner.
 */
export function gpuBasisBudget(gpu: GpuDevice, takenBytes: number): number {
  return Math.min((gpuMemoryBudget(gpu) - takenBytes) / 2, 2048 * MEBIBYTE);
}

/** Throws a `CapacityError` if the lattice breaks one of the device's limits. It allocates nothing. */
export function checkGpuCapacity(gpu: GpuDevice, lattice: Lattice, derivativeTables: boolean): void {
  const { nx, ny } = lattice;
  const largest = Math.max(nx * ny * COMPLEX_BYTES, ...operatorBuffers(lattice, derivativeTables));
  for (const limit of ['maxStorageBufferBindingSize', 'maxBufferSize'] as const) {
    const allowed = gpu.device.limits[limit];
    if (largest <= allowed) continue;
    throw new CapacityError(
      `A grid of ${nx} × ${ny} needs a GPU buffer of ${mebibytes(largest)}, and this device's ${limit} is ` +
        `${mebibytes(allowed)}. The cpu back end has no such limit.`,
    );
  }
}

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

/** A prudent guess: WebGPU does not tell a device's memory, though small devices have small buffer limits. */
export function gpuMemoryBudget(gpu: GpuDevice): number {
  return Math.min(2 * gpu.device.limits.maxBufferSize, 2048 * MEBIBYTE);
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

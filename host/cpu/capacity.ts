import type { Lattice } from '../equation.js';
import { CapacityError } from '../errors.js';
import { paddedSize } from '../kernels/padding.js';
import { MAX_ARENA_BYTES } from './arena.js';
import { blockBytes } from './basis-block.js';
import { blockSizes } from './basis.js';
import { convolutionLayout } from './layout.js';
import { MAX_THREADS } from './threads.js';

/** Vectors that GMRES and the refinement keep beside the basis. */
const WORKING_VECTORS = 4;
const TYPICAL_THREADS = 8;

function operatorBytes(lattice: Lattice, derivativeTables: boolean, threads: number): number {
  // The search for a transform size is slow for absurd grids, and they do not need it.
  const [px, py] = [lattice.nx, lattice.ny].map((n) => (n < 2 ** 22 ? paddedSize(n) : 2 * n));
  return convolutionLayout({ lattice, px, py, derivativeTables }, threads).totalBytes;
}

/** The memory that the CPU back end takes once its basis is full, beside the equation's own arrays. */
export function cpuBytes(
  lattice: Lattice,
  options: { derivativeTables: boolean; basisVectors: number },
): number {
  const vectorBytes = 16 * lattice.nx * lattice.ny;
  let bytes =
    operatorBytes(lattice, options.derivativeTables, TYPICAL_THREADS) + WORKING_VECTORS * vectorBytes;
  for (const size of blockSizes(options.basisVectors, vectorBytes)) bytes += blockBytes(vectorBytes, size);
  return bytes;
}

/** The operator lives in one WebAssembly memory. Throws a `CapacityError` if it would not fit. */
export function checkCpuCapacity(lattice: Lattice, derivativeTables: boolean): void {
  const bytes = operatorBytes(lattice, derivativeTables, MAX_THREADS);
  if (bytes <= MAX_ARENA_BYTES) return;
  throw new CapacityError(
    `The float64 operator on a ${lattice.nx} × ${lattice.ny} grid needs ${(bytes / 2 ** 30).toFixed(1)} GiB, ` +
      'and WebAssembly addresses 4 GiB.',
  );
}

import { factorCost, type StencilShape } from '../../sparse/dissection.js';

/**
 * A node is listed in at most 8 fronts on average, and each listing takes about 42 bytes of workspace, tables
 * and padding. The rest is for the coarse vectors and the transfers.
 */
const NODE_BYTES = 400;

/** The device memory of a `GpuSparsePreconditioner`, a little overestimated. It allocates nothing. */
export function gpuSparseBytes(shape: StencilShape): number {
  return factorCost(shape).factorBytes + NODE_BYTES * shape.nx * shape.ny;
}

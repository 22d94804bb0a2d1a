import bandCode from '../../../shaders/sparse/band.wgsl?raw';
import correctionCode from '../../../shaders/sparse/correction.wgsl?raw';
import gatherCode from '../../../shaders/sparse/gather.wgsl?raw';
import productCode from '../../../shaders/sparse/product.wgsl?raw';
import type { GpuDevice } from '../device.js';
import type { KernelStyle } from '../style.js';
import { STYLES } from '../vector-kernels.js';

/** The threads that may share a strip, ascending. */
const TEAM_SIZES = { registers: [1], workgroup: [4, 16, 64] };

export interface ProductKernel {
  readonly teamSize: number;
  readonly pipeline: GPUComputePipeline;
}

/** The compiled kernels of shaders/sparse. */
export interface SparseKernels {
  readonly style: KernelStyle;
  readonly products: readonly ProductKernel[];
  readonly gather: GPUComputePipeline;
  readonly correction: GPUComputePipeline;
  readonly alongX: GPUComputePipeline;
  readonly alongY: GPUComputePipeline;
  readonly addAlongX: GPUComputePipeline;
}

export async function compileSparseKernels(gpu: GpuDevice, style: KernelStyle): Promise<SparseKernels> {
  const product = async (teamSize: number): Promise<ProductKernel> => {
    const constants = teamSize > 1 ? { TEAM: teamSize } : undefined;
    const pipeline = await gpu.pipeline(STYLES[style].team + productCode, 'front products', constants);
    return { teamSize, pipeline };
  };
  const [products, gather, correction, alongX, alongY, addAlongX] = await Promise.all([
    Promise.all(TEAM_SIZES[style].map(product)),
    gpu.pipeline(gatherCode, 'gather'),
    gpu.pipeline(correctionCode, 'coarse correction'),
    gpu.pipeline(bandCode, 'transfer along x'),
    gpu.pipeline(bandCode, 'transfer along y', { ALONG_Y: 1 }),
    gpu.pipeline(bandCode, 'added transfer along x', { ADD: 1 }),
  ]);
  return { style, products, gather, correction, alongX, alongY, addAlongX };
}

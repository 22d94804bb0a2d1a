import appendCode from '../../shaders/vector/append.wgsl?raw';
import basisCommon from '../../shaders/vector/basis-common.wgsl?raw';
import divideCode from '../../shaders/vector/divide.wgsl?raw';
import innerProductsCode from '../../shaders/vector/inner-products.wgsl?raw';
import subtractCode from '../../shaders/vector/subtract.wgsl?raw';
import sumPartialsCode from '../../shaders/vector/sum-partials.wgsl?raw';
import registersTeam from '../../shaders/vector/team-registers.wgsl?raw';
import workgroupTeam from '../../shaders/vector/team-workgroup.wgsl?raw';
import type { Dispatch, GpuDevice } from './device.js';
import type { KernelStyle } from './style.js';

const WORKGROUP_SIZE = 64;

export const STYLES = {
  registers: { team: registersTeam, chunkLength: 128, chunksPerGroup: WORKGROUP_SIZE, elementsPerThread: 16 },
  workgroup: { team: workgroupTeam, chunkLength: 2048, chunksPerGroup: 1, elementsPerThread: 1 },
};

/** Workgroups for that many threads, or as many as the device allows: the kernels stride over the rest. */
export function groupsFor(gpu: GpuDevice, threads: number): Dispatch['groups'] {
  const most = gpu.device.limits.maxComputeWorkgroupsPerDimension;
  return [Math.min(most, Math.ceil(threads / WORKGROUP_SIZE)), 1, 1];
}

/** Workgroups for a kernel that treats each of `count` elements on its own. */
export const elementGroups = (gpu: GpuDevice, count: number, style: KernelStyle): Dispatch['groups'] =>
  groupsFor(gpu, count / STYLES[style].elementsPerThread);

/** The most chunks that an inner product of that length has, in either style. */
export const mostChunks = (length: number): number => Math.ceil(length / STYLES.registers.chunkLength);

/** The compiled kernels of shaders/vector, and their launch sizes for vectors of one length. */
export interface VectorKernels {
  readonly length: number;
  readonly chunks: number;
  /** Workgroups along x for `innerProducts`. */
  readonly chunkGroups: number;
  /** Workgroups for `subtract`, `append` and `divide`. */
  readonly elementGroups: Dispatch['groups'];
  readonly innerProducts: GPUComputePipeline;
  /** For each of the two sweeps, and then for the norm. */
  readonly sumPartials: readonly GPUComputePipeline[];
  /** For each of the two sweeps. */
  readonly subtract: readonly GPUComputePipeline[];
  readonly append: GPUComputePipeline;
  readonly divide: GPUComputePipeline;
}

export async function compileVectorKernels(
  gpu: GpuDevice,
  length: number,
  style: KernelStyle,
): Promise<VectorKernels> {
  const { team, chunkLength, chunksPerGroup } = STYLES[style];
  const forSweeps = (sweeps: number[], code: string, label: string): Promise<GPUComputePipeline[]> =>
    Promise.all(sweeps.map((SWEEP) => gpu.pipeline(basisCommon + code, label, { SWEEP })));
  const [innerProducts, sumPartials, subtract, append, divide] = await Promise.all([
    gpu.pipeline(basisCommon + team + innerProductsCode, 'inner products'),
    forSweeps([0, 1, 2], team + sumPartialsCode, 'sum partials'),
    forSweeps([0, 1], subtractCode, 'subtract'),
    gpu.pipeline(basisCommon + appendCode, 'append'),
    gpu.pipeline(divideCode, 'divide'),
  ]);
  const mostGroups = gpu.device.limits.maxComputeWorkgroupsPerDimension;
  const chunks = Math.min(mostGroups, Math.ceil(length / chunkLength));
  return {
    length,
    chunks,
    chunkGroups: Math.ceil(chunks / chunksPerGroup),
    elementGroups: elementGroups(gpu, length, style),
    innerProducts,
    sumPartials,
    subtract,
    append,
    divide,
  };
}

import type { Equation } from '../equation.js';
import type { Backend, KrylovBasis } from '../solver/backend.js';
import { GpuBasis } from './basis.js';
import { RECORDED_STEPS } from './column-record.js';
import type { Dispatch, GpuDevice } from './device.js';
import { GpuOperator } from './operator.js';
import {
  COMPLEX_BYTES,
  compileVectorKernels,
  type KernelStyle,
  type VectorKernels,
} from './vector-kernels.js';

type Plan = (input: GPUBuffer, output: GPUBuffer) => readonly Dispatch[];

/** Makes the dispatches for each pair of vectors once. */
function remembered(plan: Plan): Plan {
  const byInput = new WeakMap<GPUBuffer, WeakMap<GPUBuffer, readonly Dispatch[]>>();
  return (input, output) => {
    const byOutput = byInput.get(input) ?? new WeakMap<GPUBuffer, readonly Dispatch[]>();
    const dispatches = byOutput.get(output) ?? plan(input, output);
    byInput.set(input, byOutput.set(output, dispatches));
    return dispatches;
  };
}

/** The float32 back end. A vector is a buffer of nx · ny `vec2f`. */
export class GpuBackend implements Backend<GPUBuffer> {
  readonly epsilon = 2 ** -24;
  readonly stepsPerRead: number;
  private readonly vectors: GPUBuffer[] = [];
  private readonly operatorPlan: Plan;
  private readonly divisionPlan: Plan;

  private constructor(
    readonly gpu: GpuDevice,
    private readonly operator: GpuOperator,
    private readonly kernels: VectorKernels,
  ) {
    // On a software adapter a read is cheap, and a step too many is dear.
    this.stepsPerRead = gpu.software ? 1 : RECORDED_STEPS;
    this.operatorPlan = remembered((input, output) => operator.dispatches(input, output));
    this.divisionPlan = remembered((input, output) => {
      const bindGroup = gpu.bind(kernels.divide, [input, operator.diagonal, output]);
      return [{ pipeline: kernels.divide, bindGroup, groups: kernels.elementGroups }];
    });
  }

  /** Without a `style`, the adapter decides. */
  static async create(gpu: GpuDevice, equation: Equation, style?: KernelStyle): Promise<GpuBackend> {
    const { nx, ny } = equation.lattice;
    const kernels = await compileVectorKernels(
      gpu,
      nx * ny,
      style ?? (gpu.software ? 'registers' : 'workgroup'),
    );
    return new GpuBackend(gpu, await GpuOperator.create(gpu, equation, style), kernels);
  }

  createVector(): GPUBuffer {
    const vector = this.gpu.createBuffer(this.kernels.length * COMPLEX_BYTES, 'vector');
    this.vectors.push(vector);
    return vector;
  }

  upload(values: Float64Array, into: GPUBuffer): void {
    this.gpu.device.queue.writeBuffer(into, 0, new Float32Array(values));
  }

  async download(vector: GPUBuffer): Promise<Float64Array> {
    return new Float64Array(new Float32Array(await this.gpu.read(vector)));
  }

  applyOperator(input: GPUBuffer, output: GPUBuffer): void {
    this.gpu.run(this.operatorPlan(input, output));
  }

  divideByDiagonal(input: GPUBuffer, output: GPUBuffer): void {
    this.gpu.run(this.divisionPlan(input, output));
  }

  createBasis(capacity: number): KrylovBasis<GPUBuffer> {
    return new GpuBasis(this.gpu, this.kernels, capacity);
  }

  dispose(): void {
    for (const vector of this.vectors.splice(0)) vector.destroy();
    this.operator.dispose();
  }
}

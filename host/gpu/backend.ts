import type { Equation } from '../equation.js';
import type { Backend, KrylovBasis } from '../solver/backend.js';
import { GpuBasis } from './basis.js';
import { RECORDED_STEPS } from './column-record.js';
import { COMPLEX_BYTES, type GpuDevice } from './device.js';
import { type Binder, cachedByBuffers } from './fft/dispatch-cache.js';
import { GpuOperator } from './operator.js';
import { defaultStyle, type KernelStyle } from './style.js';
import { compileVectorKernels, type VectorKernels } from './vector-kernels.js';

/** The float32 back end. A vector is a buffer of nx · ny `vec2f`. */
export class GpuBackend implements Backend<GPUBuffer> {
  readonly epsilon = 2 ** -24;
  readonly stepsPerRead: number;
  private readonly vectors: GPUBuffer[] = [];
  private divisionPlan: Binder;

  private constructor(
    readonly gpu: GpuDevice,
    private operator: GpuOperator,
    private readonly kernels: VectorKernels,
    private readonly style: KernelStyle,
  ) {
    // On a software adapter a read is cheap, and a step too many is dear.
    this.stepsPerRead = gpu.software ? 1 : RECORDED_STEPS;
    this.divisionPlan = this.planDivision();
  }

  static async create(gpu: GpuDevice, equation: Equation, style = defaultStyle(gpu)): Promise<GpuBackend> {
    const { nx, ny } = equation.lattice;
    const kernels = await compileVectorKernels(gpu, nx * ny, style);
    return new GpuBackend(gpu, await GpuOperator.create(gpu, equation, style), kernels, style);
  }

  /** Takes another equation on the same lattice. Vectors, bases and preconditioners stay valid. */
  async load(equation: Equation): Promise<void> {
    this.operator.dispose();
    this.operator = await GpuOperator.create(this.gpu, equation, this.style);
    this.divisionPlan = this.planDivision();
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
    this.gpu.run(this.operator.dispatches(input, output));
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

  private planDivision(): Binder {
    const { gpu, kernels, operator } = this;
    return cachedByBuffers(kernels.length * COMPLEX_BYTES, (input, output) => {
      const bindGroup = gpu.bind(kernels.divide, [input, operator.diagonal, output]);
      return [{ pipeline: kernels.divide, bindGroup, groups: kernels.elementGroups }];
    });
  }
}

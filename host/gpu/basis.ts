import type { KrylovBasis } from '../solver/backend.js';
import { ColumnRecord, recordBytes } from './column-record.js';
import { COMPLEX_BYTES, type Dispatch, type GpuDevice } from './device.js';
import { mostChunks, type VectorKernels } from './vector-kernels.js';

/** Blocks double from the least size to the greatest: few dispatches, and little memory taken unused. */
const LEAST_BLOCK = 16;
const GREATEST_BLOCK = 128;
/** A block of several vectors stays under this, since large allocations are the first to fail. */
const BLOCK_BYTES = 2 ** 28;
const UNIFORM_BYTES = 16;

/** The vectors `first` to `first + size − 1`, in one buffer. */
interface Block {
  readonly first: number;
  readonly size: number;
  readonly vectors: GPUBuffer;
  /** The shaders' `Block`. */
  readonly uniform: GPUBuffer;
  /** By the vector worked on, then by kernel. */
  readonly bindGroups: WeakMap<GPUBuffer, Map<GPUComputePipeline, GPUBindGroup>>;
}

const partialsBytes = (chunks: number, capacity: number): number =>
  4 * Math.ceil(Math.min(capacity, GREATEST_BLOCK) / 4) * chunks * COMPLEX_BYTES;

/** The memory of a full basis, but for a few bytes of uniforms. */
export const basisBytes = (length: number, capacity: number): number =>
  capacity * length * COMPLEX_BYTES + partialsBytes(mostChunks(length), capacity) + recordBytes(capacity);

/** A Krylov basis that stays on the device. Only `readColumns` waits for it. */
export class GpuBasis implements KrylovBasis<GPUBuffer> {
  private readonly vectorBytes: number;
  private readonly owned: GPUBuffer[] = [];
  private readonly blocks: Block[] = [];
  /** For each vector worked on, that vector as a block of one: its inner product is the squared norm. */
  private readonly selves = new WeakMap<GPUBuffer, Block>();
  private readonly singleUniform: GPUBuffer;
  /** The shaders' `Step`. */
  private readonly step: GPUBuffer;
  private readonly partials: GPUBuffer;
  private readonly record: ColumnRecord;
  private count = 0;

  constructor(
    private readonly gpu: GpuDevice,
    private readonly kernels: VectorKernels,
    private readonly capacity: number,
  ) {
    this.vectorBytes = kernels.length * COMPLEX_BYTES;
    this.record = new ColumnRecord(gpu, capacity);
    this.partials = gpu.createBuffer(partialsBytes(kernels.chunks, capacity), 'partial sums');
    this.owned.push(this.record.buffer, this.partials);
    this.step = this.createUniform();
    this.singleUniform = this.createUniform(0, 1);
  }

  start(first: GPUBuffer): void {
    this.record.discard();
    this.gpu.copy(first, 0, this.blockOf(0).vectors, 0, this.vectorBytes);
    this.count = 1;
  }

  load(index: number, into: GPUBuffer): void {
    const { vectors, first } = this.blockOf(index);
    this.gpu.copy(vectors, (index - first) * this.vectorBytes, into, 0, this.vectorBytes);
  }

  store(index: number, from: GPUBuffer): void {
    const { vectors, first } = this.blockOf(index);
    this.gpu.copy(from, 0, vectors, (index - first) * this.vectorBytes, this.vectorBytes);
  }

  extend(next: GPUBuffer): void {
    const { count, kernels } = this;
    const home = this.blockOf(count);
    const blocks = this.beginStep(count, this.record.reserve(count));
    const sweep = (index: number): Dispatch[] => [
      ...blocks.flatMap((block) => this.innerProducts(block, next, index)),
      ...blocks.map((block) => this.subtract(block, next, index)),
    ];
    this.gpu.run([
      ...sweep(0),
      ...sweep(1),
      ...this.innerProducts(this.selfOf(next), next, 2),
      this.dispatch(kernels.append, home, next, [next, this.record.buffer, home.vectors]),
    ]);
    this.count++;
  }

  readColumns(): Promise<Float64Array[]> {
    return this.record.take();
  }

  combine(weights: Float64Array, into: GPUBuffer): void {
    const negated = Float32Array.from(weights, (part) => -part);
    this.record.vacate();
    this.gpu.device.queue.writeBuffer(this.record.buffer, 0, negated);
    this.gpu.clear(into);
    this.gpu.run(this.beginStep(weights.length / 2, 0).map((block) => this.subtract(block, into, 0)));
  }

  dispose(): void {
    for (const buffer of this.owned.splice(0)) buffer.destroy();
  }

  /** Tells the shaders of a step on the first `count` vectors, and returns the blocks that hold those. */
  private beginStep(count: number, offset: number): Block[] {
    const { length, chunks } = this.kernels;
    this.gpu.device.queue.writeBuffer(this.step, 0, Uint32Array.of(length, chunks, count, offset));
    return this.blocks.filter(({ first }) => first < count);
  }

  private innerProducts(block: Block, next: GPUBuffer, sweep: number): Dispatch[] {
    const { partials, record } = this;
    const { innerProducts, sumPartials, chunkGroups } = this.kernels;
    const quartets = Math.ceil(Math.min(block.size, this.count - block.first) / 4);
    return [
      this.dispatch(innerProducts, block, next, [block.vectors, next, partials], [chunkGroups, quartets, 1]),
      this.dispatch(sumPartials[sweep], block, next, [partials, record.buffer], [quartets, 1, 1]),
    ];
  }

  private subtract(block: Block, next: GPUBuffer, sweep: number): Dispatch {
    return this.dispatch(this.kernels.subtract[sweep], block, next, [
      block.vectors,
      this.record.buffer,
      next,
    ]);
  }

  private dispatch(
    pipeline: GPUComputePipeline,
    block: Block,
    next: GPUBuffer,
    buffers: GPUBuffer[],
    groups = this.kernels.elementGroups,
  ): Dispatch {
    const known = block.bindGroups.get(next) ?? new Map<GPUComputePipeline, GPUBindGroup>();
    const bindGroup = known.get(pipeline) ?? this.gpu.bind(pipeline, [this.step, block.uniform, ...buffers]);
    block.bindGroups.set(next, known.set(pipeline, bindGroup));
    return { pipeline, bindGroup, groups };
  }

  private selfOf(vectors: GPUBuffer): Block {
    let self = this.selves.get(vectors);
    self ??= { first: 0, size: 1, vectors, uniform: this.singleUniform, bindGroups: new WeakMap() };
    this.selves.set(vectors, self);
    return self;
  }

  /** The block that holds vector `index`, which is allocated when its first vector is asked for. */
  private blockOf(index: number): Block {
    if (index >= this.capacity) throw new RangeError(`The basis holds only ${this.capacity} vectors.`);
    return this.blocks.find(({ first, size }) => index < first + size) ?? this.addBlock(index);
  }

  private addBlock(first: number): Block {
    const { maxStorageBufferBindingSize, maxBufferSize } = this.gpu.device.limits;
    const room = Math.min(BLOCK_BYTES, maxStorageBufferBindingSize, maxBufferSize);
    const fitting = Math.max(1, Math.floor(room / this.vectorBytes));
    const size = Math.min(Math.max(LEAST_BLOCK, first), GREATEST_BLOCK, fitting, this.capacity - first);
    const vectors = this.gpu.createBuffer(size * this.vectorBytes, 'Krylov basis');
    const block = {
      first,
      size,
      vectors,
      uniform: this.createUniform(first, size),
      bindGroups: new WeakMap(),
    };
    this.owned.push(vectors);
    this.blocks.push(block);
    return block;
  }

  private createUniform(...words: number[]): GPUBuffer {
    const usage = GPUBufferUsage.UNIFORM | GPUBufferUsage.COPY_DST;
    const buffer = this.gpu.createBuffer(UNIFORM_BYTES, 'basis parameters', usage);
    this.gpu.device.queue.writeBuffer(buffer, 0, Uint32Array.from(words));
    this.owned.push(buffer);
    return buffer;
  }
}

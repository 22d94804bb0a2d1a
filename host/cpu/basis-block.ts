import { Arena, aligned } from './arena.js';
import type { ThreadPool } from './threads.js';

/** Spans depend only on the length, so sums come out the same on any number of threads. */
const MIN_SPAN_BYTES = 2 ** 15;
const MAX_SPANS = 256;

const spanBytes = (stride: number): number =>
  MIN_SPAN_BYTES * Math.ceil(stride / (MIN_SPAN_BYTES * MAX_SPANS));
/** The kernels take vectors four at a time, and so run up to three entries over. */
const listBytes = (vectors: number): number => 16 * (vectors + 3);

export function blockBytes(vectorBytes: number, capacity: number): number {
  const stride = aligned(vectorBytes);
  return (capacity + 1) * stride + (Math.ceil(stride / spanBytes(stride)) + 1) * listBytes(capacity);
}

/**
 * Vectors `first` onward of a basis, in one arena, followed by a working vector. Weights and products are
 * complex, and indexed as in the whole basis.
 */
export class BasisBlock {
  /** Raising it turns the working vector into a basis vector. */
  count = 0;
  private readonly arena: Arena;
  private readonly stride: number;
  private readonly span: number;
  private readonly tasks: number;
  private readonly vectors: number;
  private readonly weights: number;
  private readonly totals: number;

  constructor(
    pool: ThreadPool,
    private readonly length: number,
    readonly first: number,
    readonly capacity: number,
  ) {
    this.stride = aligned(8 * length);
    this.span = spanBytes(this.stride);
    this.tasks = Math.ceil(this.stride / this.span);
    this.arena = new Arena(pool, blockBytes(8 * length, capacity));
    this.vectors = this.arena.allocate((capacity + 1) * this.stride);
    this.weights = this.arena.allocate(listBytes(capacity));
    this.totals = this.arena.allocate(this.tasks * listBytes(capacity));
  }

  get working(): Float64Array {
    return this.vector(this.count);
  }

  vector(index: number): Float64Array {
    return this.arena.floats(this.vectors + index * this.stride, this.length);
  }

  /** working += Σ weights_j v_j. */
  add(weights: Float64Array): void {
    this.sweep(weights, 0, 0);
  }

  /** products_j = v_jᴴ working. Any `weights` are added first, in the same pass over memory. */
  project(products: Float64Array, weights?: Float64Array): void {
    products.set(this.sweep(weights, 0, this.count), 2 * this.first);
  }

  /** Adds, then scales the working vector to unit norm unless it is zero. Returns the norm that it had. */
  addAndNormalise(weights: Float64Array): number {
    const norm = Math.sqrt(this.sweep(weights, this.count, this.count + 1)[0]);
    const args = [
      this.vectors + this.count * this.stride,
      8 * this.length,
      this.span,
      norm > 0 ? 1 / norm : 0,
    ];
    this.arena.run('scaleVector', this.tasks, this.span / 2, args);
    return norm;
  }

  dispose(): void {
    this.arena.dispose();
  }

  private sweep(weights: Float64Array | undefined, from: number, to: number): Float64Array {
    const { arena, tasks, span, count } = this;
    const own = weights?.subarray(2 * this.first, 2 * (this.first + count)) ?? [];
    const added = own.length / 2;
    arena
      .floats(this.weights, listBytes(added) / 8)
      .fill(0)
      .set(own);
    const args = [
      this.vectors,
      this.stride,
      8 * this.length,
      span,
      count,
      this.weights,
      added,
      this.totals,
      from,
      to,
    ];
    arena.run('sweepBasis', tasks, span * (added + to - from), args);

    const row = listBytes(to - from) / 8;
    const totals = arena.floats(this.totals, tasks * row);
    const sums = new Float64Array(2 * (to - from));
    for (let task = 0; task < tasks; task++) {
      for (let j = 0; j < sums.length; j++) sums[j] += totals[task * row + j];
    }
    return sums;
  }
}

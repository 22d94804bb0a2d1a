import type { KrylovBasis } from '../solver/backend.js';
import { BasisBlock } from './basis-block.js';
import type { ThreadPool } from './threads.js';

/** Blocks grow from the first size to the second, so a short basis is one block and a long one few. */
const FIRST_BLOCK_VECTORS = 48;
const MAX_BLOCK_BYTES = 2 ** 31;

/** The vectors in each block of a basis, in turn. */
export function* blockSizes(
  capacity: number,
  vectorBytes: number,
  maxBytes = MAX_BLOCK_BYTES,
): Generator<number> {
  const most = Math.max(1, Math.floor(maxBytes / vectorBytes) - 1);
  for (let held = 0; held < capacity;) {
    const size = Math.min(Math.max(FIRST_BLOCK_VECTORS, 3 * held), most, capacity - held);
    yield size;
    held += size;
  }
}

/** A Krylov basis over as many WebAssembly memories as it needs. The working vector visits each in turn. */
export class CpuBasis implements KrylovBasis<Float64Array> {
  private readonly blocks: BasisBlock[] = [];
  private readonly sizes: number[];
  private size = 0;
  private columns: Float64Array[] = [];

  /** `length` counts the real numbers in a vector. */
  constructor(
    private readonly pool: ThreadPool,
    private readonly length: number,
    private readonly capacity: number,
    maxBlockBytes?: number,
  ) {
    this.sizes = [...blockSizes(capacity, 8 * length, maxBlockBytes)];
  }

  start(first: Float64Array): void {
    for (const block of this.blocks) block.count = 0;
    this.size = 0;
    this.columns = [];
    const block = this.openBlock();
    block.working.set(first);
    block.count++;
    this.size++;
  }

  load(index: number, into: Float64Array): void {
    const block = this.blocks.find(({ first, count }) => index >= first && index < first + count);
    if (!block) throw new RangeError(`The basis has no vector ${index}.`);
    into.set(block.vector(index - block.first));
  }

  extend(next: Float64Array): void {
    const last = this.openBlock();
    const earlier = this.blocks.slice(0, this.blocks.indexOf(last));
    const column = new Float64Array(2 * (this.size + 1));
    const products = new Float64Array(2 * this.size);
    last.working.set(next);
    last.project(products);
    for (let round = 0; round < 2; round++) {
      for (const block of earlier) {
        block.working.set(last.working);
        block.project(products);
      }
      for (let j = 0; j < products.length; j++) column[j] += products[j];
      const weights = products.map((product) => -product);
      // The first of the earlier blocks has a copy of the working vector, and hands it on.
      for (const [index, block] of earlier.entries()) {
        block.add(weights);
        this.blocks[index + 1].working.set(block.working);
      }
      if (round === 0) last.project(products, weights);
      else column[2 * this.size] = last.addAndNormalise(weights);
    }
    last.count++;
    this.size++;
    this.columns.push(column);
  }

  readColumns(): Promise<Float64Array[]> {
    return Promise.resolve(this.columns.splice(0));
  }

  combine(weights: Float64Array, into: Float64Array): void {
    if (weights.length > 2 * this.size) throw new RangeError('There are more weights than vectors.');
    into.fill(0);
    for (const block of this.blocks.filter(({ first }) => 2 * first < weights.length)) {
      block.working.set(into);
      block.add(weights);
      into.set(block.working);
    }
  }

  dispose(): void {
    for (const block of this.blocks.splice(0)) block.dispose();
    this.sizes.length = this.size = 0;
  }

  /** The block that takes the next vector. */
  private openBlock(): BasisBlock {
    const open = this.blocks.find(({ count, capacity }) => count < capacity);
    if (open) return open;
    const size = this.sizes.at(this.blocks.length);
    if (!size) throw new RangeError(`The basis of ${this.capacity} vectors is full, or was disposed.`);
    const block = new BasisBlock(this.pool, this.length, this.size, size);
    this.blocks.push(block);
    return block;
  }
}

import type { Pacer } from '../../solver/pacer.js';
import { ENTRY_BYTES } from '../../sparse/dissection.js';
import type { Front, FrontBlocks } from '../../sparse/factor.js';
import { Arena } from '../arena.js';
import type { KernelName } from '../kernels.js';
import type { ThreadPool } from '../threads.js';
import { PACK_BYTES, pieceSize } from './tiles.js';
import { blockBytes, frontsIn, sumOver, type FrontTree, type Range } from './tree.js';

const VALUE_BYTES = 16;
/** Reading a byte of the factor takes about as long as so many operations in a product. */
const BYTE_FLOPS = 4;
const SUBTREES_PER_THREAD = 16;
/** What a task reads of a large front. */
const TASK_BYTES = 2 ** 18;
const TOUCH_BYTES = 2 ** 21;
const TOUCHES_PER_THREAD = 16;
const LOWER_ROWS = 128;

const vectorBytes = ({ pivots, border }: Front): number => VALUE_BYTES * (2 * pivots.length + border.length);
const couplingBytes = ({ pivots, border }: Front): number => ENTRY_BYTES * pivots.length * border.length;

/** Cuts the fronts into runs that each fit an arena of `limit` bytes, or are a single front. */
export function storeRanges(tree: FrontTree, threads: number, limit: number): Range[] {
  const { fronts } = tree;
  const spare = fronts.reduce((most, front) => Math.max(most, couplingBytes(front)), 0);
  const room = limit - VALUE_BYTES * tree.nodeCount - threads * PACK_BYTES - spare;
  const listBytes = (index: number): number => vectorBytes(fronts[index]) + tree.recordBytes(index);
  const ranges: Range[] = [];
  let [first, used] = [0, 0];
  for (const [index, front] of fronts.entries()) {
    const bytes = blockBytes(front) + sumOver([index, ...front.children], listBytes);
    if (used + bytes > room && index > first) {
      ranges.push({ first, last: index - 1 });
      [first, used] = [index, 0];
    }
    used += bytes;
  }
  return [...ranges, { first, last: fronts.length - 1 }];
}

/** A run of fronts in one arena, and their part of a solve. */
export class FrontStore {
  /** The right-hand side, which the solution replaces at this store's pivots. */
  readonly vector: Float64Array;
  /** Children that lie in earlier stores. Here they have only a border, which the caller keeps in step. */
  readonly guests: readonly number[];
  private readonly arena: Arena;
  private readonly addresses = new Map<number, { blocks: number; update: number }>();
  private readonly recordOf: (front: number) => number;
  private readonly blocks: { start: number; bytes: number };
  private readonly subtrees: { count: number; flops: number; args: number[] };
  private readonly large: readonly number[];

  constructor(
    private readonly pool: ThreadPool,
    private readonly tree: FrontTree,
    readonly range: Range,
  ) {
    const { fronts, nodeCount } = tree;
    const own = frontsIn(range);
    this.guests = own.flatMap((index) => fronts[index].children.filter((child) => child < range.first));
    const listed = [...own, ...this.guests];
    const bytes = sumOver(own, (index) => blockBytes(fronts[index]));
    const { subtrees, large } = tree.split(range, bytes / (SUBTREES_PER_THREAD * pool.count));
    const vectorsBytes = sumOver(listed, (index) => vectorBytes(fronts[index]));
    const listBytes = sumOver(listed, (index) => tree.recordBytes(index)) + 8 * subtrees.length;
    const lowerBytes = own.reduce((most, index) => Math.max(most, couplingBytes(fronts[index])), 0);
    const workBytes = VALUE_BYTES * nodeCount + lowerBytes + pool.count * PACK_BYTES;
    const arena = (this.arena = new Arena(pool, bytes + vectorsBytes + listBytes + workBytes));

    this.blocks = { start: arena.allocate(bytes), bytes };
    let [blocks, vectors] = [this.blocks.start, arena.allocate(vectorsBytes)];
    for (const index of listed) {
      this.addresses.set(index, { blocks, update: vectors + 2 * VALUE_BYTES * fronts[index].pivots.length });
      if (index >= range.first) blocks += blockBytes(fronts[index]);
      vectors += vectorBytes(fronts[index]);
    }
    const recordOf = (this.recordOf = tree.writeRecords(arena, listed, (index) => this.addressesOf(index)));
    this.vector = arena.floats(arena.allocate(VALUE_BYTES * nodeCount), 2 * nodeCount);
    const ranges = arena.storeWords(subtrees.flatMap(({ first, last }) => [recordOf(first), recordOf(last)]));
    const flops = (BYTE_FLOPS * bytes) / (2 * Math.max(subtrees.length, 1));
    this.subtrees = { count: subtrees.length, flops, args: [ranges, this.vector.byteOffset] };
    this.large = large;
  }

  /** Takes the page faults on all threads, which `keep` would take on one. */
  async reserve(pacer: Pacer): Promise<void> {
    const { start, bytes } = this.blocks;
    const slice = TOUCH_BYTES * TOUCHES_PER_THREAD * this.pool.count;
    for (let done = 0; done < bytes; done += slice) {
      const count = Math.min(slice, bytes - done);
      const args = [start + done, count, TOUCH_BYTES];
      this.arena.run('touchPages', Math.ceil(count / TOUCH_BYTES), BYTE_FLOPS * TOUCH_BYTES, args);
      await pacer.pause();
    }
  }

  keep(front: number, blocks: Float32Array): void {
    this.arena.singles(this.addressesOf(front).blocks, blocks.length).set(blocks);
  }

  /** The values on a front's border: its share of the right-hand side going up, the solution coming down. */
  borderOf(front: number): Float64Array {
    return this.arena.floats(this.addressesOf(front).update, 2 * this.tree.fronts[front].border.length);
  }

  ascend(): void {
    const { arena, subtrees } = this;
    arena.run('ascendSubtrees', subtrees.count, subtrees.flops, subtrees.args);
    for (const index of this.large) {
      const { pivots, border } = this.tree.fronts[index];
      arena.run('collectFront', 1, 0, [this.recordOf(index), this.vector.byteOffset]);
      this.runRows('solvePivotRows', index, pivots.length, pivots.length);
      this.runRows('reduceBorderRows', index, border.length, pivots.length);
    }
  }

  descend(): void {
    const { arena, subtrees, large } = this;
    for (let n = large.length - 1; n >= 0; n--) {
      const { pivots, border } = this.tree.fronts[large[n]];
      this.runRows('correctPivotRows', large[n], pivots.length, border.length);
      arena.run('distributeFront', 1, 0, [this.recordOf(large[n]), this.vector.byteOffset]);
    }
    arena.run('descendSubtrees', subtrees.count, subtrees.flops, subtrees.args);
  }

  /** The store's own solve needs only A_BI, so `lower` is formed here. */
  blocksOf(index: number): FrontBlocks {
    const { arena } = this;
    const front = this.tree.fronts[index];
    const [pivots, border] = [front.pivots.length, front.border.length];
    const stride = 2 * (pivots + border);
    const top = arena.singles(this.addressesOf(index).blocks, pivots * stride);
    const [inverse, upper] = [new Float32Array(2 * pivots * pivots), new Float32Array(2 * pivots * border)];
    for (let i = 0; i < pivots; i++) {
      inverse.set(top.subarray(i * stride, i * stride + 2 * pivots), 2 * i * pivots);
      upper.set(top.subarray(i * stride + 2 * pivots, (i + 1) * stride), 2 * i * border);
    }
    const lower = arena.temporarily(() => {
      const [packs, product] = [
        arena.allocate(this.pool.count * PACK_BYTES),
        arena.allocate(couplingBytes(front)),
      ];
      const rows = pieceSize(border, LOWER_ROWS);
      const args = [this.recordOf(index), product, rows, packs, PACK_BYTES];
      arena.run('formLowerRows', Math.ceil(border / rows), 8 * rows * pivots ** 2, args);
      return arena.singles(product, upper.length).slice();
    });
    return { inverse, lower, upper };
  }

  dispose(): void {
    this.arena.dispose();
  }

  private runRows(kernel: KernelName, front: number, rows: number, columns: number): void {
    if (columns === 0) return;
    const height = pieceSize(rows, TASK_BYTES / (ENTRY_BYTES * columns));
    const flops = BYTE_FLOPS * ENTRY_BYTES * height * columns;
    this.arena.run(kernel, Math.ceil(rows / height), flops, [this.recordOf(front), height]);
  }

  private addressesOf(front: number): { blocks: number; update: number } {
    const addresses = this.addresses.get(front);
    if (!addresses) throw new RangeError(`Front ${front} is not in this store.`);
    return addresses;
  }
}

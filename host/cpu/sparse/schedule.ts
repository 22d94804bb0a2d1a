import { ENTRY_BYTES } from '../../sparse/dissection.js';
import { aligned } from '../arena.js';
import { blockBytes, frontsIn, type FrontTree, type Range } from './tree.js';

/** Small subtrees to eliminate side by side, or one large front. */
export type Step = { readonly subtrees: readonly Range[] } | { readonly front: number };

/** The order of elimination, and where in `bytes` of working memory each front's parts lie meanwhile. */
export interface Schedule {
  readonly steps: readonly Step[];
  readonly blocks: readonly number[];
  readonly updates: readonly number[];
  readonly bytes: number;
}

/** A subtree with so many bytes of blocks takes about ten milliseconds. */
const SUBTREE_BYTES = 2 ** 22;
const SUBTREES_PER_THREAD = 6;
const MAX_BATCH = 64;

/** Deals out offsets, each in the first gap that fits. */
class Heap {
  peak = 0;
  private readonly taken: { start: number; end: number }[] = [];

  take(bytes: number): number {
    const size = aligned(bytes + 1);
    let [slot, start] = [0, 0];
    while (slot < this.taken.length && this.taken[slot].start - start < size) start = this.taken[slot++].end;
    this.taken.splice(slot, 0, { start, end: start + size });
    this.peak = Math.max(this.peak, start + size);
    return start;
  }

  release(offset: number): void {
    this.taken.splice(
      this.taken.findIndex(({ start }) => start === offset),
      1,
    );
  }
}

/** Depth first, so that few Schur complements wait at once, but with subtrees taken a batch ahead. */
function orderSteps(tree: FrontTree, threads: number): Step[] {
  const { subtrees, large } = tree.split({ first: 0, last: tree.fronts.length - 1 }, SUBTREE_BYTES);
  const batch = threads > 1 ? Math.min(SUBTREES_PER_THREAD * threads, MAX_BATCH) : 1;
  const steps: Step[] = [];
  let next = 0;
  for (let done = 0; done < subtrees.length; done += batch) {
    steps.push({ subtrees: subtrees.slice(done, done + batch) });
    const waiting = subtrees.at(done + batch)?.first ?? Infinity;
    while (next < large.length && large[next] < waiting) steps.push({ front: large[next++] });
  }
  return steps;
}

export function schedule(tree: FrontTree, threads: number): Schedule {
  const { fronts } = tree;
  const steps = orderSteps(tree, threads);
  const [blocks, updates] = [fronts.map(() => 0), fronts.map(() => 0)];
  const updateBytes = (index: number): number => ENTRY_BYTES * fronts[index].border.length ** 2;
  const heap = new Heap();

  /** All but the root's Schur complement lies in one piece, whose offset is returned. */
  const placeSubtree = (range: Range): number => {
    const indices = frontsIn(range);
    const inner = new Heap();
    for (const index of indices.slice(0, -1)) {
      updates[index] = inner.take(updateBytes(index));
      for (const child of fronts[index].children) inner.release(updates[child]);
    }
    let bytes = inner.peak;
    for (const index of indices) {
      blocks[index] = bytes;
      bytes += blockBytes(fronts[index]);
    }
    const start = heap.take(bytes);
    for (const index of indices) {
      blocks[index] += start;
      updates[index] += start;
    }
    return start;
  };

  for (const step of steps) {
    if ('front' in step) {
      const { front } = step;
      updates[front] = heap.take(updateBytes(front));
      blocks[front] = heap.take(blockBytes(fronts[front]));
      heap.release(blocks[front]);
      for (const child of fronts[front].children) heap.release(updates[child]);
    } else {
      const pieces = step.subtrees.map(placeSubtree);
      for (const { last } of step.subtrees) updates[last] = heap.take(updateBytes(last));
      for (const piece of pieces) heap.release(piece);
    }
  }
  return { steps, blocks, updates, bytes: heap.peak };
}

import { ENTRY_BYTES, blockEntries } from '../../sparse/dissection.js';
import type { Front } from '../../sparse/factor.js';
import type { Arena } from '../arena.js';

/** The fronts from `first` to `last`, both included. */
export interface Range {
  readonly first: number;
  readonly last: number;
}

const RECORD_WORDS = 8;
export const RECORD_BYTES = 4 * RECORD_WORDS;

export const blockBytes = ({ pivots, border }: Front): number =>
  ENTRY_BYTES * blockEntries(pivots.length, border.length);

export const frontsIn = ({ first, last }: Range): number[] =>
  Array.from({ length: last - first + 1 }, (_, index) => first + index);

export const sumOver = (indices: readonly number[], term: (index: number) => number): number =>
  indices.reduce((sum, index) => sum + term(index), 0);

/** The fronts of a dissection, with what the kernels need to walk them. */
export class FrontTree {
  /** The first front of each one's subtree. */
  private readonly firsts: number[] = [];
  /** Where each node of a front's border stands among its parent's pivots and border. */
  private readonly places: Int32Array[] = [];

  constructor(
    readonly fronts: readonly Front[],
    readonly nodeCount: number,
  ) {
    const positions = new Int32Array(nodeCount);
    for (const [index, { pivots, border, children }] of fronts.entries()) {
      this.firsts.push(children.length > 0 ? this.firsts[children[0]] : index);
      this.places.push(new Int32Array(border.length));
      if (children.length === 0) continue;
      for (let n = 0; n < pivots.length; n++) positions[pivots[n]] = n;
      for (let n = 0; n < border.length; n++) positions[border[n]] = pivots.length + n;
      for (const child of children) {
        const [nodes, places] = [fronts[child].border, this.places[child]];
        for (let n = 0; n < nodes.length; n++) places[n] = positions[nodes[n]];
      }
    }
  }

  /** Splits `range` into the largest subtrees whose blocks fit in `bytes`, and the fronts above. Both ascend. */
  split(range: Range, bytes: number): { subtrees: Range[]; large: number[] } {
    const before = [0];
    for (const index of frontsIn(range))
      before.push(before[before.length - 1] + blockBytes(this.fronts[index]));
    const subtrees: Range[] = [];
    const large: number[] = [];
    for (let last = range.last; last >= range.first; last--) {
      const first = this.firsts[last];
      if (first >= range.first && before[last + 1 - range.first] - before[first - range.first] <= bytes) {
        subtrees.push({ first, last });
        last = first;
      } else large.push(last);
    }
    return { subtrees: subtrees.reverse(), large: large.reverse() };
  }

  /** What `writeRecords` allocates for one front. */
  recordBytes(index: number): number {
    const { pivots, border } = this.fronts[index];
    return RECORD_BYTES + 4 * (pivots.length + 2 * border.length);
  }

  /**
   * Writes the `Front` records of ../assembly/sparse/records.ts side by side, in the order of `indices`.
   * Returns the address of a front's record, which is 0 if it has none.
   */
  writeRecords(
    arena: Arena,
    indices: readonly number[],
    addressesOf: (index: number) => { blocks: number; update: number },
  ): (index: number) => number {
    const bytes = sumOver(indices, (index) => this.recordBytes(index));
    const start = arena.allocate(bytes);
    const words = arena.words(start, bytes / 4);
    const records = new Uint32Array(this.fronts.length);
    for (const [slot, index] of indices.entries()) records[index] = start + RECORD_BYTES * slot;
    let used = RECORD_WORDS * indices.length;
    const append = (list: Int32Array): number => {
      words.set(list, used);
      used += list.length;
      return start + 4 * (used - list.length);
    };
    for (const [slot, index] of indices.entries()) {
      const { pivots, border, children } = this.fronts[index];
      const nodes = append(pivots);
      append(border);
      const places = append(this.places[index]);
      const [first = 0, second = 0] = children.map((child) => records[child]);
      const { blocks, update } = addressesOf(index);
      words.set(
        [pivots.length, border.length, nodes, places, first, second, blocks, update],
        RECORD_WORDS * slot,
      );
    }
    return (index) => records[index];
  }
}

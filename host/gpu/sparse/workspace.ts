import type { Front } from '../../sparse/factor.js';

/** Blocks are multiplied in strips of this many rows, the last filled up with zeros. */
export const STRIP_ROWS = 4;

export const stripCount = (rows: number): number => Math.ceil(rows / STRIP_ROWS);

/** A front and its slots in the workspace. */
export interface PlacedFront extends Front {
  readonly index: number;
  /** r_I, followed at once by the border's slots. */
  readonly input: number;
  /** −lower r_I on the way up the tree, and v_B on the way down. */
  readonly borderSlot: number;
  /** v_I. */
  readonly solved: number;
}

/** One complex array for a whole solve. It begins with r and then v, both in the order of the lattice. */
export interface Workspace {
  readonly nodes: number;
  readonly slots: number;
  /** By height in the tree, leaves first. The fronts of a level do not depend on each other. */
  readonly levels: readonly (readonly PlacedFront[])[];
}

export function layOutWorkspace(fronts: readonly Front[], nodes: number): Workspace {
  const heights: number[] = [];
  const levels: PlacedFront[][] = [];
  let slots = 2 * nodes;
  fronts.forEach(({ pivots, border, children }, index) => {
    const height = Math.max(0, ...children.map((child) => heights[child] + 1));
    const borderSlot = slots + pivots.length;
    const solved = borderSlot + STRIP_ROWS * stripCount(border.length);
    heights.push(height);
    (levels[height] ??= []).push({ pivots, border, children, index, input: slots, borderSlot, solved });
    slots = solved + STRIP_ROWS * stripCount(pivots.length);
  });
  return { nodes, slots, levels };
}

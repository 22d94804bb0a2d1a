import type { Front } from './factor.js';
import type { StencilMatrix } from './plan.js';

export type StencilShape = Pick<StencilMatrix, 'nx' | 'ny' | 'reach'>;

export interface FactorCost {
  readonly factorBytes: number;
  /** An estimate of all that the factorisation holds at once, the factor included. */
  readonly peakBytes: number;
  /** Real operations, at eight to a complex multiply-add. */
  readonly flops: number;
}

/** The nodes with left ≤ i < right and bottom ≤ j < top. */
interface Box {
  readonly left: number;
  readonly right: number;
  readonly bottom: number;
  readonly top: number;
}

/** A complex float32. */
export const ENTRY_BYTES = 8;
/** The index lists and the float64 vectors that go with each node of each front. */
const LIST_BYTES = 48;
/** Room for the small subtrees that are eliminated side by side. */
const BATCH_BYTES = 2 ** 27;
/** Gaps between the Schur complements that wait for their parents. */
const FRAGMENTATION = 1.5;

/** A half at the lattice's edge has less border, so it takes this much more of the box: 6% less work in all. */
const EDGE_SHARE = 0.125;

const area = ({ left, right, bottom, top }: Box): number => (right - left) * (top - bottom);

/** The box with all the nodes that it couples to. */
function surround({ left, right, bottom, top }: Box, { nx, ny, reach }: StencilShape): Box {
  return {
    left: Math.max(left - reach, 0),
    right: Math.min(right + reach, nx),
    bottom: Math.max(bottom - reach, 0),
    top: Math.min(top + reach, ny),
  };
}

/** Cuts across the longer side. A box too small to gain by a cut is its own separator. */
function cut(box: Box, { nx, ny, reach }: StencilShape): { separator: Box; halves: Box[] } {
  const [width, height] = [box.right - box.left, box.top - box.bottom];
  const length = Math.max(width, height);
  if (length <= 2 * reach + 1) return { separator: box, halves: [] };
  const [low, high] = width > height ? (['left', 'right'] as const) : (['bottom', 'top'] as const);
  const lean = Number(box[low] === 0) - Number(box[high] === (width > height ? nx : ny));
  const start = box[low] + Math.floor((length - reach) * (0.5 + EDGE_SHARE * lean));
  return {
    separator: { ...box, [low]: start, [high]: start + reach },
    halves: [
      { ...box, [high]: start },
      { ...box, [low]: start + reach },
    ],
  };
}

/** In ascending order. */
function nodesOf(box: Box, nx: number, hole?: Box): Int32Array {
  const nodes = new Int32Array(area(box) - (hole ? area(hole) : 0));
  let count = 0;
  for (let j = box.bottom; j < box.top; j++) {
    const gap = hole && j >= hole.bottom && j < hole.top ? hole : { left: box.right, right: box.right };
    for (let i = box.left; i < gap.left; i++) nodes[count++] = j * nx + i;
    for (let i = gap.right; i < box.right; i++) nodes[count++] = j * nx + i;
  }
  return nodes;
}

/** Nested dissection. Each front has two children or none, and comes straight after its descendants. */
export function dissect(shape: StencilShape): Front[] {
  const { nx, ny } = shape;
  const fronts: Front[] = [];
  const visit = (box: Box): number => {
    const { separator, halves } = cut(box, shape);
    const children = halves.map(visit);
    const border = nodesOf(surround(box, shape), nx, box);
    return fronts.push({ pivots: nodesOf(separator, nx), border, children }) - 1;
  };
  visit({ left: 0, right: nx, bottom: 0, top: ny });
  return fronts;
}

/** The entries in the three blocks of a front. */
export const blockEntries = (pivots: number, border: number): number => pivots * (pivots + 2 * border);

/** Inverting the pivot block, solving for `upper`, and forming the Schur complement. */
export const frontFlops = (pivots: number, border: number): number =>
  8 * pivots * (pivots ** 2 + pivots * border + border ** 2);

interface Tally {
  entries: number;
  listed: number;
  flops: number;
  /** The entries of the subtree's Schur complement, and the most that are at work on the way to it. */
  update: number;
  working: number;
}

/** What factorising would take. Boxes of one size and surround are counted once. */
export function factorCost(shape: StencilShape): FactorCost {
  const { nx, ny, reach } = shape;
  const known = new Map<string, Tally>();
  const tally = (box: Box): Tally => {
    const { left, right, bottom, top } = box;
    const key = [right - left, top - bottom, left > 0, right < nx, bottom > 0, top < ny].join();
    let sum = known.get(key);
    if (sum) return sum;
    const { separator, halves } = cut(box, shape);
    const [pivots, border] = [area(separator), area(surround(box, shape)) - area(box)];
    const [entries, flops] = [blockEntries(pivots, border), frontFlops(pivots, border)];
    sum = { entries, flops, listed: pivots + border, update: border ** 2, working: 0 };
    let waiting = 0;
    for (const half of halves.map(tally)) {
      sum.entries += half.entries;
      sum.listed += half.listed;
      sum.flops += half.flops;
      sum.working = Math.max(sum.working, waiting + half.working);
      waiting += half.update;
    }
    sum.working = Math.max(sum.working, waiting + (pivots + border) ** 2);
    known.set(key, sum);
    return sum;
  };
  const { entries, listed, flops, working } = tally({ left: 0, right: nx, bottom: 0, top: ny });
  const factorBytes = ENTRY_BYTES * entries;
  const workBytes = ENTRY_BYTES * (nx * ny * (2 * reach + 1) ** 2 + FRAGMENTATION * working);
  const batchBytes = Math.min(BATCH_BYTES, 2 * factorBytes);
  return { factorBytes, peakBytes: factorBytes + workBytes + batchBytes + LIST_BYTES * listed, flops };
}

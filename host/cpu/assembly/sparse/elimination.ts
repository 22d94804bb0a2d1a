// A small subtree is one task. A large front goes through the same stages, each cut into tasks.
import { addStencils, gatherChildren } from './summation';
import { applyPanel, eliminatePanel, restoreOrder } from './inversion';
import { DEPTH, addMatrixProduct } from './product';
import { ENTRY, FRONT, Front, Workshop, frontAt, wordAt } from './records';

/** A_BB −= A_BI (A_II⁻¹ A_IB), in `rows` rows from i and `columns` columns from j. */
function complement(front: Front, pack: usize, i: usize, rows: usize, j: usize, columns: usize): void {
  const pivots = front.pivots;
  const target = front.update + ENTRY * (i * front.border + j);
  const coupling = front.coupling + ENTRY * i * pivots;
  const upper = front.blocks + ENTRY * (pivots + j);
  addMatrixProduct(
    pack,
    target,
    ENTRY * front.border,
    coupling,
    ENTRY * pivots,
    upper,
    front.stride,
    rows,
    pivots,
    columns,
    -1,
  );
}

function eliminateFront(shop: Workshop, thread: usize, front: Front): bool {
  const pack = shop.packOf(thread);
  const swaps = shop.swapsOf(thread);
  gatherChildren(front, 0, front.size);
  addStencils(shop, thread, front);
  for (let first: usize = 0; first < front.pivots; first += DEPTH) {
    const end = min(first + DEPTH, front.pivots);
    if (!eliminatePanel(front, pack, swaps, first, end)) return false;
    applyPanel(front, pack, swaps, first, end, 0, first);
    applyPanel(front, pack, swaps, first, end, end, front.size);
  }
  restoreOrder(front, swaps, 0, front.pivots);
  complement(front, pack, 0, front.border, 0, front.border);
  return true;
}

/** `ranges` holds the addresses of the first and the last record of each subtree. */
export function eliminateSubtrees(task: usize, thread: usize, shop: Workshop, ranges: usize): void {
  for (let at = wordAt(ranges, 2 * task); at <= wordAt(ranges, 2 * task + 1); at += FRONT) {
    if (!eliminateFront(shop, thread, frontAt(at))) {
      shop.singular = 1;
      return;
    }
  }
}

export function gatherFrontRows(task: usize, thread: usize, front: Front, rows: usize): void {
  gatherChildren(front, task * rows, min((task + 1) * rows, front.size));
}

export function addFrontStencils(task: usize, thread: usize, shop: Workshop, front: Front): void {
  addStencils(shop, thread, front);
}

/**
 * Applies the eliminated columns [first, end) to the rest. Task 0 takes [end, next), and goes on to eliminate
 * them. The others take `width` columns each, cyclically from `next`.
 */
export function advancePanel(
  task: usize,
  thread: usize,
  shop: Workshop,
  front: Front,
  first: usize,
  end: usize,
  next: usize,
  width: usize,
): void {
  const pack = shop.packOf(thread);
  if (task === 0) {
    if (first < end) applyPanel(front, pack, shop.swaps, first, end, end, next);
    if (!eliminatePanel(front, pack, shop.swaps, end, next)) shop.singular = 1;
    return;
  }
  const size = front.size;
  const from = next + (task - 1) * width;
  const to = min(from + width, size + first);
  applyPanel(front, pack, shop.swaps, first, end, from, min(to, size));
  applyPanel(front, pack, shop.swaps, first, end, max(from, size) - size, max(to, size) - size);
}

export function restoreFrontRows(
  task: usize,
  thread: usize,
  shop: Workshop,
  front: Front,
  rows: usize,
): void {
  restoreOrder(front, shop.swaps, task * rows, min((task + 1) * rows, front.pivots));
}

/** Tiles are numbered along the rows, from `firstTile`. */
export function complementTiles(
  task: usize,
  thread: usize,
  shop: Workshop,
  front: Front,
  firstTile: usize,
  height: usize,
  width: usize,
): void {
  const border = front.border;
  const across = (border + width - 1) / width;
  const i = height * ((firstTile + task) / across);
  const j = width * ((firstTile + task) % across);
  complement(front, shop.packOf(thread), i, min(height, border - i), j, min(width, border - j));
}

/** lower = A_BI A_II⁻¹, `rows` rows to a task. */
export function formLowerRows(
  task: usize,
  thread: usize,
  front: Front,
  lower: usize,
  rows: usize,
  packs: usize,
  packBytes: usize,
): void {
  const pivots = front.pivots;
  const stride = ENTRY * pivots;
  const offset = task * rows * stride;
  const count = min(rows, front.border - task * rows);
  memory.fill(lower + offset, 0, count * stride);
  addMatrixProduct(
    packs + thread * packBytes,
    lower + offset,
    stride,
    front.coupling + offset,
    stride,
    front.blocks,
    front.stride,
    count,
    pivots,
    pivots,
    1,
  );
}

/** Has the system supply the pages of fresh memory, which is slow enough to share among threads. */
export function touchPages(task: usize, thread: usize, start: usize, bytes: usize, taskBytes: usize): void {
  for (let at = task * taskBytes, end = at + min(taskBytes, bytes - at); at < end; at += 4096)
    store<u8>(start + at, 0);
}

// A front is the sum of its children's Schur complements and of the entries of S in its pivots' rows and columns.
import { ENTRY, Front, Workshop, frontAt, wordAt } from './records';

function addEntry(to: usize, from: usize): void {
  v128.store64_lane(to, f32x4.add(v128.load64_zero(to), v128.load64_zero(from)), 0);
}

/** Where the pivots' columns of row i start. */
function leftOf(front: Front, i: usize): usize {
  const pivots = front.pivots;
  return i < pivots ? front.blocks + i * front.stride : front.coupling + ENTRY * (i - pivots) * pivots;
}

/** Where the border's columns of row i start. */
function rightOf(front: Front, i: usize): usize {
  const pivots = front.pivots;
  return i < pivots ? leftOf(front, i) + ENTRY * pivots : front.update + ENTRY * (i - pivots) * front.border;
}

function addChild(front: Front, child: Front, from: usize, to: usize): void {
  const pivots = front.pivots;
  const count = child.border;
  const places = child.places;
  for (let m: usize = 0; m < count; m++) {
    const i = wordAt(places, m);
    if (i < from || i >= to) continue;
    const left = leftOf(front, i);
    const right = rightOf(front, i) - ENTRY * pivots;
    let source = child.update + ENTRY * m * count;
    for (let at = places, end = places + 4 * count; at < end; at += 4, source += ENTRY) {
      const j = <usize>load<u32>(at);
      addEntry(select(left, right, j < pivots) + ENTRY * j, source);
    }
  }
}

/** Sets the rows [from, to) of the front to the sum over its children. */
export function gatherChildren(front: Front, from: usize, to: usize): void {
  const pivots = front.pivots;
  const split = min(max(from, pivots), to);
  memory.fill(leftOf(front, from), 0, leftOf(front, to) - leftOf(front, from));
  memory.fill(rightOf(front, split), 0, ENTRY * (to - split) * front.border);
  if (!front.firstChild) return;
  addChild(front, frontAt(front.firstChild), from, to);
  addChild(front, frontAt(front.secondChild), from, to);
}

export function addStencils(shop: Workshop, thread: usize, front: Front): void {
  const nx = <isize>shop.nx;
  const ny = <isize>shop.ny;
  const reach = <isize>shop.reach;
  const side = 2 * reach + 1;
  const rowBytes = ENTRY * <usize>(side * side);
  const nodes = front.nodes;
  const size = front.size;
  const positions = shop.positions + 4 * thread * shop.nx * shop.ny;
  for (let n: usize = 0; n < size; n++) store<u32>(positions + 4 * wordAt(nodes, n), n);

  for (let m: usize = 0; m < front.pivots; m++) {
    const node = <isize>wordAt(nodes, m);
    const i = node % nx;
    const j = node / nx;
    for (let dj = max(-reach, -j); dj <= min(reach, ny - 1 - j); dj++) {
      for (let di = max(-reach, -i); di <= min(reach, nx - 1 - i); di++) {
        const other = <usize>(node + dj * nx + di);
        const n = wordAt(positions, other);
        // A node that is already eliminated has a position left from another front.
        if (n >= size || wordAt(nodes, n) !== other) continue;
        const offset = ENTRY * <usize>((dj + reach) * side + di + reach);
        addEntry(leftOf(front, m) + ENTRY * n, shop.stencils + <usize>node * rowBytes + offset);
        if (n >= front.pivots)
          addEntry(leftOf(front, n) + ENTRY * m, shop.stencils + (other + 1) * rowBytes - ENTRY - offset);
      }
    }
  }
}

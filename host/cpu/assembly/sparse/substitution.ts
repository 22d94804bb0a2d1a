// The solve, in float64. Each front has its own vector, so no two tasks write to one place: y_I, then the
// pivots' r_I, then the border's values, which `update` points to.
import { COMPLEX, Pair } from '../pair';
import { ENTRY, FRONT, Front, frontAt, wordAt } from './records';

function listedOf(front: Front): usize {
  return front.update - COMPLEX * front.pivots;
}

function solvedOf(front: Front): usize {
  return front.update - 2 * COMPLEX * front.pivots;
}

function addWidened(sum: v128, entry: v128, by: v128): v128 {
  return f64x2.add(sum, f64x2.mul(entry, by));
}

function widened(at: usize): v128 {
  return f64x2.promote_low_f32x4(v128.load64_zero(at));
}

/** From the sums of (ar xr, ai xi) and of (ar xi, ai xr). */
function addDot(to: usize, straight: v128, crossed: v128, signs: v128): void {
  const dot = f64x2.add(
    Pair.firsts(straight, crossed),
    f64x2.mul(Pair.seconds(straight, crossed), f64x2(-1, 1)),
  );
  v128.store(to, f64x2.add(v128.load(to), f64x2.mul(dot, signs)));
}

/** y += sign · A x in the rows [from, to), four at a time. */
function addRows(
  y: usize,
  a: usize,
  stride: usize,
  x: usize,
  columns: usize,
  from: usize,
  to: usize,
  sign: f64,
): void {
  const signs = f64x2.splat(sign);
  const end = x + COMPLEX * columns;
  // The four lie far apart, so that each reads on through memory from one row into the next.
  const quarter = (to - from + 3) / 4;
  for (let i0 = from; i0 < from + quarter; i0++) {
    const i1 = i0 + quarter;
    const i2 = i1 + quarter;
    const i3 = i2 + quarter;
    let a0 = a + i0 * stride;
    let a1 = a + min(i1, to - 1) * stride;
    let a2 = a + min(i2, to - 1) * stride;
    let a3 = a + min(i3, to - 1) * stride;
    let s0 = f64x2.splat(0),
      s1 = s0,
      s2 = s0,
      s3 = s0,
      c0 = s0,
      c1 = s0,
      c2 = s0,
      c3 = s0;
    for (let at = x; at < end; at += COMPLEX, a0 += ENTRY, a1 += ENTRY, a2 += ENTRY, a3 += ENTRY) {
      const value = v128.load(at);
      const swapped = v128.shuffle<f32>(value, value, 2, 3, 0, 1);
      let entry = widened(a0);
      s0 = addWidened(s0, entry, value);
      c0 = addWidened(c0, entry, swapped);
      entry = widened(a1);
      s1 = addWidened(s1, entry, value);
      c1 = addWidened(c1, entry, swapped);
      entry = widened(a2);
      s2 = addWidened(s2, entry, value);
      c2 = addWidened(c2, entry, swapped);
      entry = widened(a3);
      s3 = addWidened(s3, entry, value);
      c3 = addWidened(c3, entry, swapped);
    }
    addDot(y + COMPLEX * i0, s0, c0, signs);
    if (i1 < to) addDot(y + COMPLEX * i1, s1, c1, signs);
    if (i2 < to) addDot(y + COMPLEX * i2, s2, c2, signs);
    if (i3 < to) addDot(y + COMPLEX * i3, s3, c3, signs);
  }
}

function takeFromChild(listed: usize, child: Front): void {
  for (let n: usize = 0; n < child.border; n++) {
    const at = listed + COMPLEX * wordAt(child.places, n);
    v128.store(at, f64x2.add(v128.load(at), v128.load(child.update + COMPLEX * n)));
  }
}

function giveToChild(listed: usize, child: Front): void {
  for (let n: usize = 0; n < child.border; n++)
    v128.store(child.update + COMPLEX * n, v128.load(listed + COMPLEX * wordAt(child.places, n)));
}

/** Starts the front's vector from the right-hand side and from its children. */
export function collectFront(task: usize, thread: usize, front: Front, vector: usize): void {
  const listed = listedOf(front);
  memory.fill(solvedOf(front), 0, COMPLEX * (front.pivots + front.size));
  for (let n: usize = 0; n < front.pivots; n++)
    v128.store(listed + COMPLEX * n, v128.load(vector + COMPLEX * wordAt(front.nodes, n)));
  if (!front.firstChild) return;
  takeFromChild(listed, frontAt(front.firstChild));
  takeFromChild(listed, frontAt(front.secondChild));
}

/** y_I = A_II⁻¹ r_I. */
export function solvePivotRows(task: usize, thread: usize, front: Front, rows: usize): void {
  const to = min((task + 1) * rows, front.pivots);
  addRows(solvedOf(front), front.blocks, front.stride, listedOf(front), front.pivots, task * rows, to, 1);
}

/** r_B −= A_BI y_I. */
export function reduceBorderRows(task: usize, thread: usize, front: Front, rows: usize): void {
  const to = min((task + 1) * rows, front.border);
  addRows(
    front.update,
    front.coupling,
    ENTRY * front.pivots,
    solvedOf(front),
    front.pivots,
    task * rows,
    to,
    -1,
  );
}

/** v_I = y_I − A_II⁻¹ A_IB v_B. */
export function correctPivotRows(task: usize, thread: usize, front: Front, rows: usize): void {
  const upper = front.blocks + ENTRY * front.pivots;
  const to = min((task + 1) * rows, front.pivots);
  addRows(solvedOf(front), upper, front.stride, front.update, front.border, task * rows, to, -1);
}

/** Hands v_I to the solution, and to each child the values on its border. */
export function distributeFront(task: usize, thread: usize, front: Front, vector: usize): void {
  const listed = listedOf(front);
  for (let n: usize = 0; n < front.pivots; n++) {
    const value = v128.load(solvedOf(front) + COMPLEX * n);
    v128.store(listed + COMPLEX * n, value);
    v128.store(vector + COMPLEX * wordAt(front.nodes, n), value);
  }
  if (!front.firstChild) return;
  giveToChild(listed, frontAt(front.firstChild));
  giveToChild(listed, frontAt(front.secondChild));
}

/** `ranges` holds the addresses of the first and the last record of each subtree. */
export function ascendSubtrees(task: usize, thread: usize, ranges: usize, vector: usize): void {
  for (let at = wordAt(ranges, 2 * task); at <= wordAt(ranges, 2 * task + 1); at += FRONT) {
    const front = frontAt(at);
    collectFront(0, thread, front, vector);
    solvePivotRows(0, thread, front, front.pivots);
    reduceBorderRows(0, thread, front, front.border);
  }
}

export function descendSubtrees(task: usize, thread: usize, ranges: usize, vector: usize): void {
  for (let at = wordAt(ranges, 2 * task + 1); at >= wordAt(ranges, 2 * task); at -= FRONT) {
    const front = frontAt(at);
    correctPivotRows(0, thread, front, front.pivots);
    distributeFront(0, thread, front, vector);
  }
}

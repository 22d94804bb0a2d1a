// Gauss–Jordan elimination in place, with partial pivoting, turns [A_II A_IB] into [A_II⁻¹ A_II⁻¹A_IB].
// An eliminated panel of columns holds those columns of the transformation, which is otherwise the identity.
import { WIDTH, addPacked, flushed, packRight } from './product';
import { ENTRY, Front, wordAt } from './records';

/** Panels this narrow are eliminated a column at a time. */
const NARROW: usize = 8;
/** Among entries of order one, a pivot of 2⁻²¹ is rounding error. This is its square. */
const LEAST_SQUARE: f32 = 2.2737368e-13;

function swapEntries(a: usize, b: usize): void {
  const held = load<u64>(a);
  store<u64>(a, load<u64>(b));
  store<u64>(b, held);
}

function swapRows(a: usize, b: usize, columns: usize): void {
  if (a !== b) for (let at: usize = 0; at < ENTRY * columns; at += ENTRY) swapEntries(a + at, b + at);
}

function squareAt(at: usize): f32 {
  return load<f32>(at) * load<f32>(at) + load<f32>(at, 4) * load<f32>(at, 4);
}

/** Two complex values times a factor, given as (re, re, re, re) and (−im, im, −im, im). */
function times(values: v128, re: v128, im: v128): v128 {
  return f32x4.add(f32x4.mul(values, re), f32x4.mul(v128.shuffle<f32>(values, values, 1, 0, 3, 2), im));
}

/** Column k of the narrow panel whose first row is at `panel`. Returns whether it has a pivot. */
function eliminateColumn(
  front: Front,
  swaps: usize,
  panel: usize,
  width: usize,
  k: usize,
  offset: usize,
): bool {
  const rows = front.pivots;
  const stride = front.stride;
  let best = k;
  let largest: f32 = 0;
  for (let i = k; i < rows; i++) {
    const square = squareAt(panel + i * stride + offset);
    if (square > largest) {
      largest = square;
      best = i;
    }
  }
  store<u32>(swaps + 4 * k, best);
  if (!(largest > LEAST_SQUARE && isFinite(largest))) return false;

  const source = panel + k * stride;
  const bytes = ENTRY * width;
  const conjugate = f32x4(-1, 1, -1, 1);
  swapRows(source, panel + best * stride, width);
  const inverseRe = f32x4.splat(load<f32>(source + offset) / largest);
  const inverseIm = f32x4.mul(f32x4.splat(-load<f32>(source + offset, 4) / largest), conjugate);
  store<f32>(source + offset, 1);
  store<f32>(source + offset, 0, 4);
  for (let at = source; at < source + bytes; at += ENTRY)
    v128.store64_lane(at, flushed(times(v128.load64_zero(at), inverseRe, inverseIm)), 0);

  for (let row = panel, end = panel + rows * stride; row < end; row += stride) {
    if (row === source) continue;
    const factor = flushed(v128.load64_zero(row + offset));
    if (!v128.any_true(factor)) continue;
    const re = v128.shuffle<f32>(factor, factor, 0, 0, 0, 0);
    const im = f32x4.mul(v128.shuffle<f32>(factor, factor, 1, 1, 1, 1), conjugate);
    let at: usize = 0;
    for (; at + 16 <= bytes; at += 16)
      v128.store(row + at, f32x4.sub(v128.load(row + at), times(v128.load(source + at), re, im)));
    if (at < bytes) {
      const product = times(v128.load64_zero(source + at), re, im);
      v128.store64_lane(row + at, f32x4.sub(v128.load64_zero(row + at), product), 0);
    }
    v128.store64_lane(row + offset, f32x4.neg(times(v128.load64_zero(source + offset), re, im)), 0);
  }
  return true;
}

/** Applies the swaps and the transformation of the eliminated columns [first, end) to the columns [from, to). */
export function applyPanel(
  front: Front,
  pack: usize,
  swaps: usize,
  first: usize,
  end: usize,
  from: usize,
  to: usize,
): void {
  const stride = front.stride;
  for (let j = from; j < to; j += WIDTH) {
    const width = min(WIDTH, to - j);
    const target = front.blocks + ENTRY * j;
    for (let k = first; k < end; k++)
      swapRows(target + k * stride, target + wordAt(swaps, k) * stride, width);
    packRight(pack, target + first * stride, stride, end - first, width);
    for (let k = first; k < end; k++)
      for (let at = target + k * stride, stop = at + ENTRY * width; at < stop; at += ENTRY) store<u64>(at, 0);
    addPacked(
      pack,
      target,
      stride,
      front.blocks + ENTRY * first,
      stride,
      front.pivots,
      end - first,
      width,
      1,
    );
  }
}

/** Eliminates the columns [first, end), at most DEPTH, and touches no others. Returns whether it could. */
export function eliminatePanel(front: Front, pack: usize, swaps: usize, first: usize, end: usize): bool {
  const width = end - first;
  if (width <= NARROW) {
    for (let k = first; k < end; k++)
      if (!eliminateColumn(front, swaps, front.blocks + ENTRY * first, width, k, ENTRY * (k - first)))
        return false;
    return true;
  }
  const middle = first + NARROW * ((width + 2 * NARROW - 1) / (2 * NARROW));
  if (!eliminatePanel(front, pack, swaps, first, middle)) return false;
  applyPanel(front, pack, swaps, first, middle, middle, end);
  if (!eliminatePanel(front, pack, swaps, middle, end)) return false;
  applyPanel(front, pack, swaps, middle, end, first, middle);
  return true;
}

/** Swapping rows of a matrix swaps columns of its inverse. This undoes that in the rows [from, to). */
export function restoreOrder(front: Front, swaps: usize, from: usize, to: usize): void {
  for (let i = from; i < to; i++) {
    const row = front.blocks + i * front.stride;
    for (let k = front.pivots; k-- > 0;) swapEntries(row + ENTRY * k, row + ENTRY * wordAt(swaps, k));
  }
}

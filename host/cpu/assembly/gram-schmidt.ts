// Block operations on interleaved complex vectors, `stride` bytes apart. Four vectors share each pass.
import { COMPLEX } from './pair';

/** A piece of the working vector stays in the first cache, and of some dozens of others in the second. */
const PIECE: usize = 8192;

class Lanes {
  @inline static swap(a: v128): v128 {
    return v128.shuffle<f64>(a, a, 1, 0);
  }

  @inline static mulAdd(a: v128, b: v128, c: v128): v128 {
    return f64x2.add(f64x2.mul(a, b), c);
  }

  /** Adds Σ conj(v) w to `total`, given Σ v · w and Σ v · swap(w) lane by lane. */
  @inline static addProduct(total: usize, straight: v128, crossed: v128): void {
    const re = f64x2.extract_lane(straight, 0) + f64x2.extract_lane(straight, 1);
    const im = f64x2.extract_lane(crossed, 0) - f64x2.extract_lane(crossed, 1);
    v128.store(total, f64x2.add(v128.load(total), f64x2(re, im)));
  }
}

/** work += Σ weights_j v_j, for the four vectors from `a` on. None lies beyond `last`. */
function addFour(work: usize, bytes: usize, a: usize, stride: usize, last: usize, weights: usize): void {
  const b = min(a + stride, last);
  const c = min(b + stride, last);
  const d = min(c + stride, last);
  const aRe = v128.load64_splat(weights);
  const aIm = v128.load64_splat(weights, 8);
  const bRe = v128.load64_splat(weights, 16);
  const bIm = v128.load64_splat(weights, 24);
  const cRe = v128.load64_splat(weights, 32);
  const cIm = v128.load64_splat(weights, 40);
  const dRe = v128.load64_splat(weights, 48);
  const dIm = v128.load64_splat(weights, 56);
  for (let at: usize = 0; at < bytes; at += COMPLEX) {
    let value = v128.load(a + at);
    let straight = Lanes.mulAdd(aRe, value, v128.load(work + at));
    let crossed = f64x2.mul(aIm, value);
    value = v128.load(b + at);
    straight = Lanes.mulAdd(bRe, value, straight);
    crossed = Lanes.mulAdd(bIm, value, crossed);
    value = v128.load(c + at);
    straight = Lanes.mulAdd(cRe, value, straight);
    crossed = Lanes.mulAdd(cIm, value, crossed);
    value = v128.load(d + at);
    straight = Lanes.mulAdd(dRe, value, straight);
    crossed = Lanes.mulAdd(dIm, value, crossed);
    v128.store(work + at, Lanes.mulAdd(f64x2(-1, 1), Lanes.swap(crossed), straight));
  }
}

/** totals_j += v_jᴴ work, for the four vectors from `a` on. None lies beyond `last`. */
function projectFour(work: usize, bytes: usize, a: usize, stride: usize, last: usize, totals: usize): void {
  const b = min(a + stride, last);
  const c = min(b + stride, last);
  const d = min(c + stride, last);
  const zero = f64x2.splat(0);
  let aStraight = zero,
    aCrossed = zero,
    bStraight = zero,
    bCrossed = zero;
  let cStraight = zero,
    cCrossed = zero,
    dStraight = zero,
    dCrossed = zero;
  for (let at: usize = 0; at < bytes; at += COMPLEX) {
    const straight = v128.load(work + at);
    const crossed = Lanes.swap(straight);
    let value = v128.load(a + at);
    aStraight = Lanes.mulAdd(value, straight, aStraight);
    aCrossed = Lanes.mulAdd(value, crossed, aCrossed);
    value = v128.load(b + at);
    bStraight = Lanes.mulAdd(value, straight, bStraight);
    bCrossed = Lanes.mulAdd(value, crossed, bCrossed);
    value = v128.load(c + at);
    cStraight = Lanes.mulAdd(value, straight, cStraight);
    cCrossed = Lanes.mulAdd(value, crossed, cCrossed);
    value = v128.load(d + at);
    dStraight = Lanes.mulAdd(value, straight, dStraight);
    dCrossed = Lanes.mulAdd(value, crossed, dCrossed);
  }
  Lanes.addProduct(totals, aStraight, aCrossed);
  Lanes.addProduct(totals + COMPLEX, bStraight, bCrossed);
  Lanes.addProduct(totals + 2 * COMPLEX, cStraight, cCrossed);
  Lanes.addProduct(totals + 3 * COMPLEX, dStraight, dCrossed);
}

/**
 * On one span of the vectors, adds the first `added` of them, weighted, to vector `working`; then sums its
 * products with vectors `from` to `to` − 1 into this task's totals. Weights are padded with three zeros,
 * and totals with three spare entries.
 */
export function sweepBasis(
  task: usize,
  _thread: usize,
  vectors: usize,
  stride: usize,
  vectorBytes: usize,
  span: usize,
  working: usize,
  weights: usize,
  added: usize,
  totals: usize,
  from: usize,
  to: usize,
): void {
  const totalBytes = (to - from + 3) * COMPLEX;
  totals += task * totalBytes;
  for (let at: usize = 0; at < totalBytes; at += COMPLEX) v128.store(totals + at, f64x2.splat(0));
  const end = vectors + min((task + 1) * span, vectorBytes);
  for (let piece = vectors + task * span; piece < end; piece += PIECE) {
    const bytes = min(PIECE, end - piece);
    const work = piece + working * stride;
    for (let j: usize = 0; j < added; j += 4)
      addFour(work, bytes, piece + j * stride, stride, piece + (added - 1) * stride, weights + j * COMPLEX);
    for (let j = from; j < to; j += 4)
      projectFour(
        work,
        bytes,
        piece + j * stride,
        stride,
        piece + (to - 1) * stride,
        totals + (j - from) * COMPLEX,
      );
  }
}

/** Multiplies one span of a vector by a real factor. */
export function scaleVector(
  task: usize,
  _thread: usize,
  vector: usize,
  bytes: usize,
  span: usize,
  factor: f64,
): void {
  const by = f64x2.splat(factor);
  for (let at = vector + task * span, end = vector + min((task + 1) * span, bytes); at < end; at += COMPLEX)
    v128.store(at, f64x2.mul(by, v128.load(at)));
}

/** A pair is one complex value from each of two neighbouring lines, stored as (re, re, im, im). */
export const PAIR: usize = 32;
export const COMPLEX: usize = 16;

export class Pair {
  @inline static re(at: usize): v128 {
    return v128.load(at);
  }

  @inline static im(at: usize): v128 {
    return v128.load(at, 16);
  }

  @inline static store(at: usize, re: v128, im: v128): void {
    v128.store(at, re);
    v128.store(at, im, 16);
  }

  @inline static clear(line: usize, length: usize): void {
    const zero = f64x2.splat(0);
    for (let at = line, end = line + PAIR * length; at < end; at += PAIR) Pair.store(at, zero, zero);
  }

  /** Stores (re + i im)(byRe + i byIm). */
  @inline static storeProduct(at: usize, re: v128, im: v128, byRe: v128, byIm: v128): void {
    Pair.store(
      at,
      f64x2.sub(f64x2.mul(re, byRe), f64x2.mul(im, byIm)),
      f64x2.add(f64x2.mul(re, byIm), f64x2.mul(im, byRe)),
    );
  }

  @inline static firsts(a: v128, b: v128): v128 {
    return v128.shuffle<f64>(a, b, 0, 2);
  }

  @inline static seconds(a: v128, b: v128): v128 {
    return v128.shuffle<f64>(a, b, 1, 3);
  }

  /** Makes a pair of two interleaved complex values. */
  @inline static join(at: usize, first: usize, second: usize): void {
    const a = v128.load(first);
    const b = v128.load(second);
    Pair.store(at, Pair.firsts(a, b), Pair.seconds(a, b));
  }

  /** The reverse of `join`. Where the two addresses coincide, the first value is kept. */
  @inline static split(at: usize, first: usize, second: usize): void {
    const re = Pair.re(at);
    const im = Pair.im(at);
    v128.store(second, Pair.seconds(re, im));
    v128.store(first, Pair.firsts(re, im));
  }

  /** Transposes the 2 × 2 tile in the pairs a and b. */
  @inline static transpose(a: usize, b: usize, toA: usize, toB: usize): void {
    const aRe = Pair.re(a);
    const aIm = Pair.im(a);
    const bRe = Pair.re(b);
    const bIm = Pair.im(b);
    Pair.store(toA, Pair.firsts(aRe, bRe), Pair.firsts(aIm, bIm));
    Pair.store(toB, Pair.seconds(aRe, bRe), Pair.seconds(aIm, bIm));
  }

  /** Entry `index` of a table of 32-bit byte offsets. */
  @inline static slot(table: usize, index: usize): usize {
    return load<u32>(table + 4 * index);
  }
}

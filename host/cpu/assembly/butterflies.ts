// Forward butterflies, in place on the pairs at, at + leg, …; output q is then turned by twiddle q − 1.
import { Pair } from './pair';

const SIN_60: f64 = 0.8660254037844386;
const SIN_36: f64 = 0.5877852522924731;
const SIN_72: f64 = 0.9510565162951535;
/** (cos 72° − cos 144°)/2 = √5/4. */
const HALF_COSINE_GAP: f64 = 0.5590169943749475;
const SIN_45: f64 = 0.7071067811865476;

function add(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}

function sub(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}

function times(factor: f64, a: v128): v128 {
  return f64x2.mul(f64x2.splat(factor), a);
}

/** `turned` is a constant wherever these are inlined, so it costs nothing. */
export class Butterfly {
  @inline static put(at: usize, q: usize, re: v128, im: v128, turned: bool, twiddles: usize): void {
    if (turned) {
      const twiddle = twiddles + 16 * (q - 1);
      Pair.storeProduct(at, re, im, v128.load64_splat(twiddle), v128.load64_splat(twiddle, 8));
    } else {
      Pair.store(at, re, im);
    }
  }

  @inline static radix2(at: usize, leg: usize, turned: bool, twiddles: usize): void {
    const at1 = at + leg;
    const sumRe = add(Pair.re(at), Pair.re(at1));
    const gapRe = sub(Pair.re(at), Pair.re(at1));
    const sumIm = add(Pair.im(at), Pair.im(at1));
    const gapIm = sub(Pair.im(at), Pair.im(at1));
    Pair.store(at, sumRe, sumIm);
    Butterfly.put(at1, 1, gapRe, gapIm, turned, twiddles);
  }

  @inline static radix3(at: usize, leg: usize, turned: bool, twiddles: usize): void {
    const at1 = at + leg;
    const at2 = at1 + leg;
    const sumRe = add(Pair.re(at1), Pair.re(at2));
    const gapRe = sub(Pair.re(at1), Pair.re(at2));
    const sumIm = add(Pair.im(at1), Pair.im(at2));
    const gapIm = sub(Pair.im(at1), Pair.im(at2));
    const midRe = sub(Pair.re(at), times(0.5, sumRe));
    const midIm = sub(Pair.im(at), times(0.5, sumIm));
    const sideRe = times(SIN_60, gapRe);
    const sideIm = times(SIN_60, gapIm);
    Pair.store(at, add(Pair.re(at), sumRe), add(Pair.im(at), sumIm));
    Butterfly.put(at1, 1, add(midRe, sideIm), sub(midIm, sideRe), turned, twiddles);
    Butterfly.put(at2, 2, sub(midRe, sideIm), add(midIm, sideRe), turned, twiddles);
  }

  @inline static radix4(at: usize, leg: usize, turned: bool, twiddles: usize): void {
    const at1 = at + leg;
    const at2 = at1 + leg;
    const at3 = at2 + leg;
    const sum0Re = add(Pair.re(at), Pair.re(at2));
    const gap0Re = sub(Pair.re(at), Pair.re(at2));
    const sum0Im = add(Pair.im(at), Pair.im(at2));
    const gap0Im = sub(Pair.im(at), Pair.im(at2));
    const sum1Re = add(Pair.re(at1), Pair.re(at3));
    const gap1Re = sub(Pair.re(at1), Pair.re(at3));
    const sum1Im = add(Pair.im(at1), Pair.im(at3));
    const gap1Im = sub(Pair.im(at1), Pair.im(at3));
    Pair.store(at, add(sum0Re, sum1Re), add(sum0Im, sum1Im));
    Butterfly.put(at2, 2, sub(sum0Re, sum1Re), sub(sum0Im, sum1Im), turned, twiddles);
    Butterfly.put(at1, 1, add(gap0Re, gap1Im), sub(gap0Im, gap1Re), turned, twiddles);
    Butterfly.put(at3, 3, sub(gap0Re, gap1Im), add(gap0Im, gap1Re), turned, twiddles);
  }

  @inline static radix5(at: usize, leg: usize, turned: bool, twiddles: usize): void {
    const at1 = at + leg;
    const at2 = at1 + leg;
    const at3 = at2 + leg;
    const at4 = at3 + leg;
    const sum1Re = add(Pair.re(at1), Pair.re(at4));
    const gap1Re = sub(Pair.re(at1), Pair.re(at4));
    const sum1Im = add(Pair.im(at1), Pair.im(at4));
    const gap1Im = sub(Pair.im(at1), Pair.im(at4));
    const sum2Re = add(Pair.re(at2), Pair.re(at3));
    const gap2Re = sub(Pair.re(at2), Pair.re(at3));
    const sum2Im = add(Pair.im(at2), Pair.im(at3));
    const gap2Im = sub(Pair.im(at2), Pair.im(at3));
    const totalRe = add(sum1Re, sum2Re);
    const totalIm = add(sum1Im, sum2Im);
    const spreadRe = times(HALF_COSINE_GAP, sub(sum1Re, sum2Re));
    const spreadIm = times(HALF_COSINE_GAP, sub(sum1Im, sum2Im));
    const midRe = sub(Pair.re(at), times(0.25, totalRe));
    const midIm = sub(Pair.im(at), times(0.25, totalIm));
    Pair.store(at, add(Pair.re(at), totalRe), add(Pair.im(at), totalIm));
    const mid1Re = add(midRe, spreadRe);
    const mid1Im = add(midIm, spreadIm);
    const side1Re = add(times(SIN_72, gap1Re), times(SIN_36, gap2Re));
    const side1Im = add(times(SIN_72, gap1Im), times(SIN_36, gap2Im));
    Butterfly.put(at1, 1, add(mid1Re, side1Im), sub(mid1Im, side1Re), turned, twiddles);
    Butterfly.put(at4, 4, sub(mid1Re, side1Im), add(mid1Im, side1Re), turned, twiddles);
    const mid2Re = sub(midRe, spreadRe);
    const mid2Im = sub(midIm, spreadIm);
    const side2Re = sub(times(SIN_36, gap1Re), times(SIN_72, gap2Re));
    const side2Im = sub(times(SIN_36, gap1Im), times(SIN_72, gap2Im));
    Butterfly.put(at2, 2, add(mid2Re, side2Im), sub(mid2Im, side2Re), turned, twiddles);
    Butterfly.put(at3, 3, sub(mid2Re, side2Im), add(mid2Im, side2Re), turned, twiddles);
  }

  @inline static radix8(at: usize, leg: usize, turned: bool, twiddles: usize): void {
    const at1 = at + leg;
    const at2 = at1 + leg;
    const at3 = at2 + leg;
    const at4 = at3 + leg;
    const at5 = at4 + leg;
    const at6 = at5 + leg;
    const at7 = at6 + leg;
    const sum0Re = add(Pair.re(at), Pair.re(at4));
    const gap0Re = sub(Pair.re(at), Pair.re(at4));
    const sum0Im = add(Pair.im(at), Pair.im(at4));
    const gap0Im = sub(Pair.im(at), Pair.im(at4));
    const sum2Re = add(Pair.re(at2), Pair.re(at6));
    const gap2Re = sub(Pair.re(at2), Pair.re(at6));
    const sum2Im = add(Pair.im(at2), Pair.im(at6));
    const gap2Im = sub(Pair.im(at2), Pair.im(at6));
    const evenSumRe = add(sum0Re, sum2Re);
    const evenSumIm = add(sum0Im, sum2Im);
    const evenGapRe = sub(sum0Re, sum2Re);
    const evenGapIm = sub(sum0Im, sum2Im);
    const sum1Re = add(Pair.re(at1), Pair.re(at5));
    const gap1Re = sub(Pair.re(at1), Pair.re(at5));
    const sum1Im = add(Pair.im(at1), Pair.im(at5));
    const gap1Im = sub(Pair.im(at1), Pair.im(at5));
    const sum3Re = add(Pair.re(at3), Pair.re(at7));
    const gap3Re = sub(Pair.re(at3), Pair.re(at7));
    const sum3Im = add(Pair.im(at3), Pair.im(at7));
    const gap3Im = sub(Pair.im(at3), Pair.im(at7));
    const oddSumRe = add(sum1Re, sum3Re);
    const oddSumIm = add(sum1Im, sum3Im);
    const oddGapRe = sub(sum1Re, sum3Re);
    const oddGapIm = sub(sum1Im, sum3Im);
    Pair.store(at, add(evenSumRe, oddSumRe), add(evenSumIm, oddSumIm));
    Butterfly.put(at4, 4, sub(evenSumRe, oddSumRe), sub(evenSumIm, oddSumIm), turned, twiddles);
    Butterfly.put(at2, 2, add(evenGapRe, oddGapIm), sub(evenGapIm, oddGapRe), turned, twiddles);
    Butterfly.put(at6, 6, sub(evenGapRe, oddGapIm), add(evenGapIm, oddGapRe), turned, twiddles);
    const alongRe = times(SIN_45, sub(gap1Re, gap3Re));
    const alongIm = times(SIN_45, sub(gap1Im, gap3Im));
    const acrossRe = times(SIN_45, add(gap1Re, gap3Re));
    const acrossIm = times(SIN_45, add(gap1Im, gap3Im));
    const mid1Re = add(gap0Re, alongRe);
    const mid1Im = add(gap0Im, alongIm);
    const side1Re = add(acrossRe, gap2Re);
    const side1Im = add(acrossIm, gap2Im);
    Butterfly.put(at1, 1, add(mid1Re, side1Im), sub(mid1Im, side1Re), turned, twiddles);
    Butterfly.put(at7, 7, sub(mid1Re, side1Im), add(mid1Im, side1Re), turned, twiddles);
    const mid3Re = sub(gap0Re, alongRe);
    const mid3Im = sub(gap0Im, alongIm);
    const side3Re = sub(acrossRe, gap2Re);
    const side3Im = sub(acrossIm, gap2Im);
    Butterfly.put(at3, 3, add(mid3Re, side3Im), sub(mid3Im, side3Re), turned, twiddles);
    Butterfly.put(at5, 5, sub(mid3Re, side3Im), add(mid3Im, side3Re), turned, twiddles);
  }
}

import { abs, add, complex, divide, exp, multiply, scale, type Complex } from '../math/complex.js';
import type { RadialSymbol } from './symbol.js';

const CIRCLE_POINTS = 32;
/** In units of |k|. No other singularity comes within four times this of the pole. */
const CIRCLE_RADIUS = 0.12;

/** A symbol as strength/(ξ² − k²), whose transform is the wave strength · (i/4) H0(kr), and the rest. */
export interface PoleSplit {
  readonly strength: Complex;
  /** On the real axis, free of cancellation near k. */
  readonly remainder: (xi: number) => Complex;
}

/** Separates the pole at k, by Cauchy's integrals on a circle around it. */
export function splitPole(symbol: RadialSymbol, k: Complex): PoleSplit {
  const radius = CIRCLE_RADIUS * abs(k);
  const spokes = Array.from({ length: CIRCLE_POINTS }, (_, j) =>
    scale(exp(complex(0, (2 * Math.PI * j) / CIRCLE_POINTS)), radius),
  );
  const moment = spokes.map((spoke) => multiply(symbol(add(k, spoke)), spoke)).reduce(add);
  const strength = scale(multiply(k, moment), 2 / CIRCLE_POINTS);
  const direct = (xi: Complex): Complex => {
    // ξ² − k² = (ξ − k)(ξ + k).
    const re = (xi.re - k.re) * (xi.re + k.re) - (xi.im - k.im) * (xi.im + k.im);
    const im = (xi.re - k.re) * (xi.im + k.im) + (xi.im - k.im) * (xi.re + k.re);
    const size = re * re + im * im;
    const value = symbol(xi);
    return {
      re: value.re - (strength.re * re + strength.im * im) / size,
      im: value.im - (strength.im * re - strength.re * im) / size,
    };
  };
  const onCircle = spokes.map((spoke) => direct(add(k, spoke)));

  /** The barycentric form of Cauchy's integral, at k + offset. */
  const inside = (offsetRe: number, offsetIm: number): Complex => {
    let topRe = 0;
    let topIm = 0;
    let totalRe = 0;
    let totalIm = 0;
    for (let j = 0; j < CIRCLE_POINTS; j++) {
      const { re, im } = spokes[j];
      const gapRe = re - offsetRe;
      const gapIm = im - offsetIm;
      const inverse = 1 / (gapRe * gapRe + gapIm * gapIm);
      const weightRe = (re * gapRe + im * gapIm) * inverse;
      const weightIm = (im * gapRe - re * gapIm) * inverse;
      topRe += weightRe * onCircle[j].re - weightIm * onCircle[j].im;
      topIm += weightRe * onCircle[j].im + weightIm * onCircle[j].re;
      totalRe += weightRe;
      totalIm += weightIm;
    }
    return divide(complex(topRe, topIm), complex(totalRe, totalIm));
  };
  const remainder = (xi: number): Complex =>
    (xi - k.re) ** 2 + k.im ** 2 > radius ** 2 / 4 ? direct(complex(xi)) : inside(xi - k.re, -k.im);
  return { strength, remainder };
}

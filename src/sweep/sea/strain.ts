// The surface strain along the direction θ is m + d cos 2θ + s sin 2θ, with m, d and s complex.
import { greatestPrincipal } from '../../fields/principal.js';

/** mm, dd, ss, md, ms and ds: each is a sum of weight · Re(a b̄). */
export const COVARIANCES = 6;

/**
 * Writes one wave's six products at a site into `products`. The moments give the tensor's shape and `strain` its
 * size, so that the local thickness and modulus are in it.
 */
export function strainProducts(
  [xx, yy, xy]: readonly Float64Array[],
  site: number,
  strain: number,
  poissonRatio: number,
  products: Float64Array,
): void {
  const re = 2 * site;
  const im = re + 1;
  const mRe = (xx[re] + yy[re]) / (2 + 2 * poissonRatio);
  const mIm = (xx[im] + yy[im]) / (2 + 2 * poissonRatio);
  const dRe = (xx[re] - yy[re]) / (2 - 2 * poissonRatio);
  const dIm = (xx[im] - yy[im]) / (2 - 2 * poissonRatio);
  const sRe = xy[re] / (1 - poissonRatio);
  const sIm = xy[im] / (1 - poissonRatio);
  const scale = strain > 0 ? (strain / greatestPrincipal(mRe, mIm, dRe, dIm, sRe, sIm)) ** 2 : 0;
  products[0] = scale * (mRe * mRe + mIm * mIm);
  products[1] = scale * (dRe * dRe + dIm * dIm);
  products[2] = scale * (sRe * sRe + sIm * sIm);
  products[3] = scale * (mRe * dRe + mIm * dIm);
  products[4] = scale * (mRe * sRe + mIm * sIm);
  products[5] = scale * (dRe * sRe + dIm * sIm);
}

/**
 * The rms strain along the direction where it is greatest. By Cholesky's factors the covariances are those of one
 * wave, with a remainder in m that no direction changes.
 */
export function greatestRms([mm, dd, ss, md, ms, ds]: Float64Array): number {
  const over = (a: number, b: number): number => (b > 0 ? a / b : 0);
  const d = Math.sqrt(dd);
  const [mRe, sRe] = [over(md, d), over(ds, d)];
  const sIm = Math.sqrt(Math.max(0, ss - sRe * sRe));
  const mIm = over(ms - mRe * sRe, sIm);
  return Math.sqrt(greatestPrincipal(mRe, mIm, d, 0, sRe, sIm) ** 2 + mm - mRe * mRe - mIm * mIm);
}

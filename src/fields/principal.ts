const MOST_STEPS = 40;

/**
 * The greatest principal value, over a cycle, of the oscillating tensor [[m + d, s], [s, m − d]].
 *
 * Along the direction θ its amplitude is |m + d cos 2θ + s sin 2θ|, so this is the farthest point of an ellipse.
 * With A = [d s], λ1 ≥ λ2 the eigenvalues of AᵀA and g = Aᵀm in its eigenvectors, the square of that distance is
 * the least of |m|² + λ1 + t + g1²/t + g2²/(t + λ1 − λ2) over t > 0. Newton's method climbs to it from below.
 */
export function greatestPrincipal(
  mRe: number,
  mIm: number,
  dRe: number,
  dIm: number,
  sRe: number,
  sIm: number,
): number {
  const dd = dRe * dRe + dIm * dIm;
  const ss = sRe * sRe + sIm * sIm;
  const mm = mRe * mRe + mIm * mIm;
  const size = dd + ss + mm;
  if (!(size > 0 && size < Infinity)) return size;
  const unit = 1 / size;
  const half = 0.5 * (dd - ss) * unit;
  const cross = (dRe * sRe + dIm * sIm) * unit;
  const radius = Math.sqrt(half * half + cross * cross);
  const p = (dRe * mRe + dIm * mIm) * unit;
  const q = (sRe * mRe + sIm * mIm) * unit;
  const u = radius < 1e-100 ? 1 : half >= 0 ? half + radius : cross;
  const v = half >= 0 ? cross : radius - half;
  const inverse = 1 / (u * u + v * v);
  const first = (u * p + v * q) ** 2 * inverse;
  const second = (u * q - v * p) ** 2 * inverse;
  const gap = 2 * radius;
  let t = Math.max(Math.sqrt(first), Math.sqrt(first + second) - gap, 1e-16);
  for (let step = 0; step < MOST_STEPS; step++) {
    const near = 1 / t;
    const far = 1 / (t + gap);
    const a = first * near * near;
    const b = second * far * far;
    if (a + b < 1 + 1e-7) break;
    t += ((a + b) * (Math.sqrt(a + b) - 1)) / (a * near + b * far);
  }
  return Math.sqrt(mm + 0.5 * (dd + ss) + size * (radius + t + first / t + second / (t + gap)));
}

import type { Medium } from '../equation.js';
import { abs, type Complex } from '../math/complex.js';
import { gaussLegendre } from '../math/gauss-legendre.js';

const PROBE = gaussLegendre(12);
const TOLERANCE = 1e-14;
const MOST_HALVINGS = 60;
/** The seabed's share of a kernel falls as (kd)⁻², and is lost in rounding past this kd. */
const BOTTOMLESS = 1e8;

/**
 * The longest first panel that sees the seabed. A symbol differs from that of deep water only for ξ up to a few 1/d,
 * where its imaginary poles crowd the origin, and a longer panel could have no node there.
 */
export function seabedPanel({ depth }: Medium, k: Complex): number {
  return depth === undefined || abs(k) * depth > BOTTOMLESS ? Infinity : 1 / depth;
}

/** ∫ f(ξ) ξ dξ as [re, im], and ∫ |f| ξ dξ, roughly. */
function integrate(f: (xi: number) => Complex, from: number, to: number): number[] {
  const half = (to - from) / 2;
  const sums = [0, 0, 0];
  for (let j = 0; j < PROBE.nodes.length; j++) {
    const xi = from + half * (1 + PROBE.nodes[j]);
    const weight = half * PROBE.weights[j] * xi;
    const { re, im } = f(xi);
    sums[0] += weight * re;
    sums[1] += weight * im;
    sums[2] += weight * (Math.abs(re) + Math.abs(im));
  }
  return sums;
}

/**
 * The longest of the panels (0, top/2ⁿ) on which a short Gauss rule integrates f to rounding error. A longer
 * rule has room to spare there, so panels need not shrink any further toward the origin.
 */
export function smoothStart(f: (xi: number) => Complex, top: number): number {
  let end = top;
  let whole = integrate(f, 0, end);
  for (let halving = 0; halving < MOST_HALVINGS; halving++, end /= 2) {
    const [lower, upper] = [integrate(f, 0, end / 2), integrate(f, end / 2, end)];
    const change = Math.hypot(lower[0] + upper[0] - whole[0], lower[1] + upper[1] - whole[1]);
    if (change <= TOLERANCE * whole[2]) break;
    whole = lower;
  }
  return end;
}

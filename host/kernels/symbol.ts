import type { Medium } from '../equation.js';
import { add, complex, divide, exp, multiply, scale, subtract, tanh, type Complex } from '../math/complex.js';

/** A radial Fourier multiplier, analytic for Re ξ > 0 apart from the roots of p. */
export type RadialSymbol = (xi: Complex) => Complex;

const ONE = complex(1);
/** exp(−x) is zero in float64 past this. */
const UNDERFLOW = 746;

/** t(ξ) = ŵ/φ̂: ξ tanh ξd, or ξ in deep water. */
export function lift({ depth }: Pick<Medium, 'depth'>, xi: Complex): Complex {
  return depth === undefined ? xi : multiply(xi, tanh(scale(xi, depth)));
}

/** t′(ξ) = tanh ξd + ξd sech² ξd. */
export function liftSlope({ depth }: Medium, xi: Complex): Complex {
  if (depth === undefined || xi.re * depth > UNDERFLOW) return ONE;
  const ratio = tanh(scale(xi, depth));
  return add(ratio, multiply(scale(xi, depth), subtract(ONE, multiply(ratio, ratio))));
}

/** exp(−ξ · distance). */
function decay(xi: Complex, distance: number): Complex {
  return xi.re * distance > UNDERFLOW ? complex(0) : exp(scale(xi, -distance));
}

/** φ̂(z)/φ̂(0) = cosh ξ(z + d)/cosh ξd, or exp ξz in deep water, for Re ξ ≥ 0 and −d ≤ z ≤ 0. */
export function depthFactor({ depth }: Medium, xi: Complex, z: number): Complex {
  if (depth === undefined) return decay(xi, -z);
  return divide(add(decay(xi, -z), decay(xi, 2 * depth + z)), add(ONE, decay(xi, 2 * depth)));
}

/** α0 ξ⁴ − β0. */
export function plateSymbol({ alpha, beta }: Medium, { re, im }: Complex): Complex {
  const squareRe = re * re - im * im;
  const squareIm = 2 * re * im;
  return {
    re: alpha * (squareRe * squareRe - squareIm * squareIm) - beta.re,
    im: alpha * 2 * squareRe * squareIm - beta.im,
  };
}

/** p(ξ) = (α0 ξ⁴ − β0) t + γ, where t = t(ξ). */
export function dispersionSymbol(medium: Medium, xi: Complex, t = lift(medium, xi)): Complex {
  const { re, im } = plateSymbol(medium, xi);
  return { re: re * t.re - im * t.im + medium.gamma, im: re * t.im + im * t.re };
}

/** φ̂/μ̂ = 1/p. */
export function potentialSymbol(medium: Medium): RadialSymbol {
  return (xi) => divide(ONE, dispersionSymbol(medium, xi));
}

/** ŵ/μ̂ = t/p. */
export function velocitySymbol(medium: Medium): RadialSymbol {
  return (xi) => {
    const t = lift(medium, xi);
    return divide(t, dispersionSymbol(medium, xi, t));
  };
}

/** The symbols of ∂φ/∂z and φ at the height z. Their ratio is t(ξ) of the water below that height. */
export function submergedSymbols(medium: Medium, z: number): [RadialSymbol, RadialSymbol] {
  const below = medium.depth === undefined ? {} : { depth: medium.depth + z };
  const potential: RadialSymbol = (xi) => divide(depthFactor(medium, xi, z), dispersionSymbol(medium, xi));
  return [(xi) => multiply(lift(below, xi), potential(xi)), potential];
}

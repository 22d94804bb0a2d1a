import type { Medium } from '../equation.js';
import { complex, divide, type Complex } from '../math/complex.js';

/** A radial Fourier multiplier, analytic for Re ξ > 0 apart from the roots of p. */
export type RadialSymbol = (xi: Complex) => Complex;

/** p(ξ) = (α0 ξ⁴ − β0) ξ + γ. */
export function dispersionSymbol({ alpha, beta, gamma }: Medium, { re, im }: Complex): Complex {
  const squareRe = re * re - im * im;
  const squareIm = 2 * re * im;
  const plateRe = alpha * (squareRe * squareRe - squareIm * squareIm) - beta.re;
  const plateIm = alpha * 2 * squareRe * squareIm - beta.im;
  return { re: plateRe * re - plateIm * im + gamma, im: plateRe * im + plateIm * re };
}

/** φ̂/μ̂ = 1/p. */
export function potentialSymbol(medium: Medium): RadialSymbol {
  const one = complex(1);
  return (xi) => divide(one, dispersionSymbol(medium, xi));
}

/** ŵ/μ̂ = ξ/p. */
export function velocitySymbol(medium: Medium): RadialSymbol {
  return (xi) => divide(xi, dispersionSymbol(medium, xi));
}

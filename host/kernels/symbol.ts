import type { Medium } from '../equation.js';
import { add, complex, divide, multiply, scale, subtract, type Complex } from '../math/complex.js';

/** A radial Fourier multiplier, analytic for Re ξ > 0 apart from the roots of p. */
export type RadialSymbol = (xi: Complex) => Complex;

/** p(ξ) = (α0 ξ⁴ − β0) ξ + γ. */
export function dispersionSymbol({ alpha, beta, gamma }: Medium, xi: Complex): Complex {
  const square = multiply(xi, xi);
  return add(multiply(subtract(scale(multiply(square, square), alpha), beta), xi), complex(gamma));
}

/** φ̂/μ̂ = 1/p. */
export function potentialSymbol(medium: Medium): RadialSymbol {
  return (xi) => divide(complex(1), dispersionSymbol(medium, xi));
}

/** ŵ/μ̂ = ξ/p. */
export function velocitySymbol(medium: Medium): RadialSymbol {
  return (xi) => divide(xi, dispersionSymbol(medium, xi));
}

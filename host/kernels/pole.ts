import { abs, add, complex, divide, exp, multiply, scale, subtract, type Complex } from '../math/complex.js';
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
  const direct = (xi: Complex): Complex =>
    subtract(symbol(xi), divide(strength, multiply(subtract(xi, k), add(xi, k))));
  const onCircle = spokes.map((spoke) => direct(add(k, spoke)));

  const remainder = (xi: number): Complex => {
    const offset = subtract(complex(xi), k);
    if (offset.re ** 2 + offset.im ** 2 > radius ** 2 / 4) return direct(complex(xi));
    const weights = spokes.map((spoke) => divide(spoke, subtract(spoke, offset)));
    return divide(weights.map((weight, j) => multiply(weight, onCircle[j])).reduce(add), weights.reduce(add));
  };
  return { strength, remainder };
}

/** The inverse transform G(r) = (1/2π) ∫ symbol(ξ) J0(ξr) ξ dξ of a radial symbol with its pole at k, outgoing. */
import { besselJ0, besselJ1, hankel01 } from '../math/bessel.js';
import { abs, complex, multiply, scale, subtract, timesI, type Complex } from '../math/complex.js';
import { erfc } from '../math/erf.js';
import { panelRule, type QuadratureRule } from '../math/gauss-legendre.js';
import { hankelRule } from './hankel-rule.js';
import { splitPole } from './pole.js';
import { smoothStart } from './smooth-start.js';
import type { RadialSymbol } from './symbol.js';

/** The cutoff ½ erfc((u − CUTOFF)/CUTOFF_WIDTH) in u = ξr. What it drops is smooth on the scale 1/r. */
const CUTOFF = 120;
const CUTOFF_WIDTH = 12;
const CUTOFF_END = CUTOFF + 6 * CUTOFF_WIDTH;
const PANEL = 8;
const PANEL_NODES = 16;

/** How many times G is differentiated in r. */
export type Order = 0 | 1 | 2;

/** J0 and its first two derivatives. */
const BESSEL: readonly ((u: number) => number)[] = [
  besselJ0,
  (u): number => -besselJ1(u),
  (u): number => besselJ1(u) / u - besselJ0(u),
];

const cutoff = (u: number): number => erfc((u - CUTOFF) / CUTOFF_WIDTH) / 2;

const rules: QuadratureRule[][] = [[], [], []];

/** Nodes u, and weights that hold uⁿ⁺¹ J0⁽ⁿ⁾(u)/2π and the cutoff. The first panel is halved so many times toward 0. */
function scaledRule(order: Order, halvings: number): QuadratureRule {
  const even = Array.from({ length: CUTOFF_END / PANEL }, (_, i) => PANEL * (i + 1));
  const graded = Array.from({ length: halvings }, (_, i) => PANEL * 2 ** (i - halvings));
  const { nodes, weights } = panelRule([0, ...graded, ...even], PANEL_NODES);
  nodes.forEach((u, i) => {
    weights[i] *= (u ** (order + 1) * BESSEL[order](u) * cutoff(u)) / (2 * Math.PI);
  });
  return { nodes, weights };
}

/** A derivative of H0(kr) in r. */
function hankelWave(order: Order, k: Complex, r: number): Complex {
  const [h0, h1] = hankel01(scale(k, r));
  if (order === 0) return h0;
  return multiply(k, order === 1 ? scale(h1, -1) : subtract(scale(h1, 1 / r), multiply(k, h0)));
}

/** The wave from the symbol's pole, and a part that does not travel. */
export interface PointResponse {
  readonly wave: (r: number) => Complex;
  /** Smooth in log r. */
  readonly rest: (r: number) => Complex;
}

/**
 * G, or a derivative, for r > 0. With the pole taken out, only ξ up to a fixed multiple of 1/r matters, so one
 * rule in ξr serves every r. Both parts are singular at r = 0, so a derivative loses digits where kr is small.
 */
export function pointResponse(
  symbol: RadialSymbol,
  k: Complex,
  order: Order = 0,
  firstPanel = Infinity,
): PointResponse {
  const { strength, remainder } = splitPole(symbol, k);
  const amplitude = timesI(scale(strength, 0.25));
  // The symbol is probed, not the remainder: in shallow water that is small enough to show its rounding.
  const start = smoothStart((xi) => symbol(complex(xi)), Math.min(abs(k) / 4, firstPanel));
  return {
    wave: (r) => multiply(amplitude, hankelWave(order, k, r)),
    rest(r) {
      const halvings = Math.max(1, Math.ceil(Math.log2(PANEL / (start * r))));
      const { nodes, weights } = (rules[order][halvings] ??= scaledRule(order, halvings));
      let re = 0;
      let im = 0;
      for (let i = nodes.length - 1; i >= 0; i--) {
        const value = remainder(nodes[i] / r);
        re += weights[i] * value.re;
        im += weights[i] * value.im;
      }
      return scale({ re, im }, r ** -(order + 2));
    },
  };
}

/** G, or a derivative, with the pole left in, for r within a factor of two above `least` and kr under about 1. */
export function closeResponse(
  symbol: RadialSymbol,
  k: Complex,
  order: Order,
  firstPanel: number,
  least: number,
): (r: number) => Complex {
  const { nodes, weights } = hankelRule([symbol], k, CUTOFF_END / least, 2 * least, firstPanel);
  const cut = weights[0].map((weight, j) => scale(weight, nodes[j] ** order * cutoff(nodes[j] * least)));
  return (r) => {
    let re = 0;
    let im = 0;
    for (let j = nodes.length - 1; j >= 0; j--) {
      const bessel = BESSEL[order](nodes[j] * r);
      re += bessel * cut[j].re;
      im += bessel * cut[j].im;
    }
    return { re, im };
  };
}

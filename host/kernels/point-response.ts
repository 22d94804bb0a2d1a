import { besselJ0, hankel01 } from '../math/bessel.js';
import { abs, multiply, scale, timesI, type Complex } from '../math/complex.js';
import { erfc } from '../math/erf.js';
import { panelRule, type QuadratureRule } from '../math/gauss-legendre.js';
import { splitPole } from './pole.js';
import { smoothStart } from './smooth-start.js';
import type { RadialSymbol } from './symbol.js';

/** The cutoff ½ erfc((u − CUTOFF)/CUTOFF_WIDTH) in u = ξr. What it drops is smooth on the scale 1/r. */
const CUTOFF = 120;
const CUTOFF_WIDTH = 12;
const PANEL = 8;
const PANEL_NODES = 16;

const rules: QuadratureRule[] = [];

/** Nodes u, and weights that hold u J0(u)/2π and the cutoff. The first panel is halved so many times toward 0. */
function scaledRule(halvings: number): QuadratureRule {
  const even = Array.from({ length: (CUTOFF + 6 * CUTOFF_WIDTH) / PANEL }, (_, i) => PANEL * (i + 1));
  const graded = Array.from({ length: halvings }, (_, i) => PANEL * 2 ** (i - halvings));
  const { nodes, weights } = panelRule([0, ...graded, ...even], PANEL_NODES);
  nodes.forEach((u, i) => {
    weights[i] *= (u * besselJ0(u) * erfc((u - CUTOFF) / CUTOFF_WIDTH)) / (4 * Math.PI);
  });
  return { nodes, weights };
}

/** The inverse transform of a radial symbol, as the wave from its pole and a part that does not travel. */
export interface PointResponse {
  readonly wave: (r: number) => Complex;
  /** Smooth in log r. */
  readonly rest: (r: number) => Complex;
}

/**
 * G(r) = (1/2π) ∫ symbol(ξ) J0(ξr) ξ dξ for r > 0, outgoing, where the symbol has its pole at k.
 * With the pole taken out, only ξ up to a fixed multiple of 1/r matters, so one rule in ξr serves every r.
 */
export function pointResponse(symbol: RadialSymbol, k: Complex): PointResponse {
  const { strength, remainder } = splitPole(symbol, k);
  const amplitude = timesI(scale(strength, 0.25));
  const start = smoothStart(remainder, abs(k) / 4);
  return {
    wave: (r) => multiply(amplitude, hankel01(scale(k, r))[0]),
    rest(r) {
      const halvings = Math.max(1, Math.ceil(Math.log2(PANEL / (start * r))));
      const { nodes, weights } = (rules[halvings] ??= scaledRule(halvings));
      let re = 0;
      let im = 0;
      for (let i = nodes.length - 1; i >= 0; i--) {
        const value = remainder(nodes[i] / r);
        re += weights[i] * value.re;
        im += weights[i] * value.im;
      }
      return { re: re / (r * r), im: im / (r * r) };
    },
  };
}

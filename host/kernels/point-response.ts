import { besselJ0, hankel01 } from '../math/bessel.js';
import { abs, multiply, scale, timesI, type Complex } from '../math/complex.js';
import { erfc } from '../math/erf.js';
import { panelRule } from '../math/gauss-legendre.js';
import { splitPole } from './pole.js';
import type { RadialSymbol } from './symbol.js';

/** The cutoff ½ erfc((u − CUTOFF)/CUTOFF_WIDTH) in u = ξr. What it drops is smooth on the scale 1/r. */
const CUTOFF = 120;
const CUTOFF_WIDTH = 12;
const PANEL = 8;
/** Panels halve toward u = 0 this many times at most. */
const HALVINGS = 50;
const PANEL_NODES = 16;

let rule: { nodes: Float64Array; weights: Float64Array } | undefined;

/** Nodes u, descending by panels, and weights that hold u J0(u)/2π and the cutoff. */
function scaledRule(): NonNullable<typeof rule> {
  const even = Array.from({ length: (CUTOFF + 6 * CUTOFF_WIDTH) / PANEL }, (_, i) => PANEL * (i + 1));
  const graded = Array.from({ length: HALVINGS }, (_, i) => PANEL * 2 ** (i - HALVINGS));
  const { nodes, weights } = panelRule([0, ...graded, ...even], PANEL_NODES);
  nodes.forEach((u, i) => {
    weights[i] *= (u * besselJ0(u) * erfc((u - CUTOFF) / CUTOFF_WIDTH)) / (4 * Math.PI);
  });
  return { nodes: nodes.reverse(), weights: weights.reverse() };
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
  const { nodes, weights } = (rule ??= scaledRule());
  const { strength, remainder } = splitPole(symbol, k);
  const amplitude = timesI(scale(strength, 0.25));
  // A root far below k makes the symbol tower at ξ = 0, and the rule has to run further down.
  const depth = 1e-8 * Math.sqrt(Math.min(1, abs(remainder(abs(k))) / abs(remainder(0))));
  return {
    wave: (r) => multiply(amplitude, hankel01(scale(k, r))[0]),
    rest(r) {
      // The weights fall as u², so the nodes below this add nothing.
      const least = depth * Math.min(1, abs(k) * r);
      let re = 0;
      let im = 0;
      for (let i = 0; i < nodes.length && nodes[i] > least; i++) {
        const value = remainder(nodes[i] / r);
        re += weights[i] * value.re;
        im += weights[i] * value.im;
      }
      return { re: re / (r * r), im: im / (r * r) };
    },
  };
}

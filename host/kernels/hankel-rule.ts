import { abs, add, complex, divide, multiply, scale, subtract, type Complex } from '../math/complex.js';
import { panelRule } from '../math/gauss-legendre.js';
import { splitPole } from './pole.js';
import { smoothStart } from './smooth-start.js';
import type { RadialSymbol } from './symbol.js';

const PANEL_NODES = 16;
/** The radians of J0 that a plain panel spans, and that the pole's panel does, where J0 is interpolated. */
const PANEL_PHASE = 16;
const POLE_PHASE = 4;

/** (1/2π) ∫ symbol(ξ) F(ξ) ξ dξ ≈ Σ weights[s]_j F(nodes_j), with complex weights for each symbol s. */
export interface HankelRule {
  readonly nodes: Float64Array;
  readonly weights: readonly (readonly Complex[])[];
}

/** Panels that shrink toward one under `start` at the origin, and toward one of half-width `half` around `centre`. */
function gradedBreaks(start: number, centre: number, half: number, top: number, width: number): number[] {
  const step = (xi: number): number => Math.min(width, 2 * Math.abs(xi - centre), 0.5 * xi);
  const breaks = [centre - half, centre + half];
  while (breaks[0] > start) breaks.unshift(breaks[0] - step(breaks[0]));
  for (let xi = centre + half; xi < top; breaks.push(xi)) xi += step(xi);
  return [0, ...breaks];
}

/** What the Gauss rule on Re k ± half misses of ∫ F/(ξ − k), as weights that interpolate F at k. */
function poleCorrection(nodes: Float64Array, weights: Float64Array, k: Complex, half: number): Complex[] {
  let missed = complex(0, Math.PI - 2 * Math.atan(k.im / half));
  nodes.forEach((node, j) => {
    missed = subtract(missed, divide(complex(weights[j]), subtract(complex(node), k)));
  });
  return Array.from(nodes, (node) =>
    nodes.reduce(
      (product, other) =>
        other === node ? product : multiply(product, scale(subtract(k, complex(other)), 1 / (node - other))),
      missed,
    ),
  );
}

/**
 * A rule on 0 < ξ < top, passing under the symbols' pole at k, for any F that is no rougher than
 * J0(ξ · reach) and vanishes at the top. The first panel is no longer than `firstPanel`.
 */
export function hankelRule(
  symbols: readonly RadialSymbol[],
  k: Complex,
  top: number,
  reach: number,
  firstPanel = Infinity,
): HankelRule {
  const half = Math.min(POLE_PHASE / (2 * reach), abs(k) / 5);
  const poleIsNear = k.im < half;
  const centre = poleIsNear ? k.re : abs(k);
  const longest = Math.min(centre / 4, POLE_PHASE / reach, firstPanel);
  const start = Math.min(...symbols.map((symbol) => smoothStart((xi) => symbol(complex(xi)), longest)));
  const breaks = gradedBreaks(start, centre, half, top, PANEL_PHASE / reach);
  const { nodes, weights } = panelRule(breaks, PANEL_NODES);
  const first = PANEL_NODES * breaks.indexOf(centre - half);
  const panel = (values: Float64Array): Float64Array => values.subarray(first, first + PANEL_NODES);
  const correction = poleIsNear ? poleCorrection(panel(nodes), panel(weights), k, half) : [];

  const weightsOf = (symbol: RadialSymbol): Complex[] => {
    const residue = divide(splitPole(symbol, k).strength, scale(k, 2));
    const plain = Array.from(nodes, (xi, j) => scale(symbol(complex(xi)), weights[j]));
    correction.forEach((weight, j) => {
      plain[first + j] = add(plain[first + j], multiply(residue, weight));
    });
    return plain.map((weight, j) => scale(weight, nodes[j] / (2 * Math.PI)));
  };
  return { nodes, weights: symbols.map(weightsOf) };
}

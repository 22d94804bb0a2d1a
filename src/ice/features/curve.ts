// height/(σ√2π) · ∫ bell ds along a curve. Gauss-Legendre panels turn it into a sum of separable bells.
import { gaussLegendre, type QuadratureRule } from '../../../host/math/gauss-legendre.js';
import { InputError } from '../../errors.js';
import type { Grid, Interval } from '../../grid.js';
import type { Shape } from '../shape.js';
import { bell, BELL_REACH, bellMeets, bellProfile, bellWidth } from './bell.js';
import { addProducts, type Product } from './products.js';
import { axesOf } from './profile.js';

/** A node of the quadrature along a curve, and the arc length that it stands for. All in m. */
export interface CurveNode {
  readonly x: number;
  readonly y: number;
  readonly length: number;
}

/** In σ. */
export const LONGEST_PANEL = 8;
const LONGEST_CURVE = 100_000;
const PANEL_ERROR = 2e-14;

const rules: QuadratureRule[] = [];

/**
 * The rule for a straight panel L long, in σ. With n points, its error on a bell's curvature is about
 * (πL/2) (2n + 1) (L²/32)ⁿ/n!.
 */
export function panelRuleFor(length: number): QuadratureRule {
  let n = 0;
  for (let term = Math.PI / 2; (2 * n + 1) * term * Math.max(1, length) > PANEL_ERROR;) {
    term *= (length * length) / (32 * ++n);
  }
  return (rules[n] ??= gaussLegendre(n));
}

/** Refuses a curve that would take too many nodes. */
export function checkCurveLength(type: string, length: number, sigma: number): void {
  if (length <= LONGEST_CURVE * sigma) return;
  throw new InputError(
    `A ${type} in ice.features is ${Number(length.toPrecision(3))} m long, which is over ${LONGEST_CURVE} times ` +
      `its sigma of ${sigma} m. Shorten it, or raise its sigma.`,
  );
}

export function curveShape(nodes: readonly CurveNode[], sigma: number, height: number): Shape {
  const perMetre = height / (sigma * Math.sqrt(2 * Math.PI));
  let edges: Edge[] | undefined;
  function* bellsOn(grid: Grid): Generator<Product> {
    const [xAxis, yAxis] = axesOf(grid);
    for (const { x, y, length } of nodes) {
      if (!(bellMeets(xAxis, x, sigma) && bellMeets(yAxis, y, sigma))) continue;
      yield {
        weight: perMetre * length,
        alongX: bellProfile(xAxis, x, sigma),
        alongY: bellProfile(yAxis, y, sigma),
      };
    }
  }
  return {
    addTo(jet, grid) {
      addProducts(jet, grid.nx, bellsOn(grid));
    },
    support(threshold) {
      const least = threshold / Math.abs(perMetre);
      if (nodes.reduce((sum, { length }) => sum + length, 0) <= least) return undefined;
      edges ??= SIDES.map((side) => edgeOf(nodes, sigma, side));
      // At a distance d past an edge, every bell has fallen by bell(d) or more from its value on the edge.
      const [west, east, south, north] = edges.map(({ at, peak }) => at + sigma * bellWidth(least / peak));
      const span = (back: number, forth: number): Interval => [-back, forth];
      return { x: span(west, east), y: span(south, north) };
    },
    // The bells share one sign, so their spectrum peaks at zero and falls at least as fast as one bell's.
    bandwidth: (fraction) => bellWidth(fraction) / sigma,
  };
}

/** Outward normals: west, east, south, north. */
const SIDES = [
  [-1, 0],
  [1, 0],
  [0, -1],
  [0, 1],
];

/** A side of the box around the nodes: its place along its normal, and a bound on ∫ bell ds there. */
interface Edge {
  readonly at: number;
  readonly peak: number;
}

function edgeOf(nodes: readonly CurveNode[], sigma: number, [nx, ny]: readonly number[]): Edge {
  const at = nodes.reduce((most, { x, y }) => Math.max(most, nx * x + ny * y), -Infinity);
  // Sampled every σ along the side, a sum of bells is at most 1/bell(½) times its greatest sample.
  const samples = new Map<number, number>();
  let peak = 0;
  for (const { x, y, length } of nodes) {
    const depth = (at - nx * x - ny * y) / sigma;
    if (depth > BELL_REACH) continue;
    const along = (ny * (x - nodes[0].x) + nx * (y - nodes[0].y)) / sigma;
    for (let i = Math.ceil(along - BELL_REACH); i < along + BELL_REACH; i++) {
      const sum = (samples.get(i) ?? 0) + length * bell(depth) * bell(i - along);
      samples.set(i, sum);
      peak = Math.max(peak, sum);
    }
  }
  return { at, peak: peak / bell(0.5) };
}

import { erf, erfc } from '../../../host/math/erf.js';
import type { Interval } from '../../grid.js';
import type { RollsFeature } from '../../problem/types.js';
import type { Shape } from '../shape.js';
import { addProducts } from './products.js';
import { axesOf, blankProfile, type Axis, type Profile } from './profile.js';

/** In 1/steepness. Past it an edge and its derivatives are under 1e-15. */
const EDGE_REACH = 6.2;

/** height · ½(1 + sin(2πx/period)) · e(x) · e(y). */
export function rollsShape({ x, y, height, period, steepness }: RollsFeature): Shape {
  const wavenumber = (2 * Math.PI) / period;
  return {
    addTo(jet, grid) {
      const [xAxis, yAxis] = axesOf(grid);
      const across = envelope(xAxis, x, steepness);
      modulate(across, xAxis, wavenumber);
      addProducts(jet, grid.nx, [{ weight: height, alongX: across, alongY: envelope(yAxis, y, steepness) }]);
    },
    support(threshold) {
      if (Math.abs(height) <= threshold) return undefined;
      const reach = edgeWidth(threshold / Math.abs(height)) / steepness;
      return { x: widen(x, reach), y: widen(y, reach) };
    },
    // The envelope's spectrum is under exp(−ξ²/4s²) of its peak, and the sine shifts it.
    bandwidth: (fraction) => wavenumber + 2 * steepness * Math.sqrt(Math.max(0, -Math.log(fraction))),
  };
}

function widen([from, to]: Interval, reach: number): Interval {
  return [from - reach, to + reach];
}

/** The u ≥ 0 at which ½ erfc u falls to `fraction`, by bisection. */
function edgeWidth(fraction: number): number {
  let width = 32;
  for (let step = 16; step > 1e-4; step /= 2) if (erfc(width - step) < 2 * fraction) width -= step;
  return width;
}

/** e(t) = ½(erf(s(t − from)) + erf(s(to − t))). */
function envelope(axis: Axis, span: Interval, s: number): Profile {
  const profile = blankProfile(axis, widen(span, EDGE_REACH / s));
  const { start, triples } = profile;
  const edgeSlope = (u: number): number => (s * Math.exp(-u * u)) / Math.sqrt(Math.PI);
  for (let at = 0, node = start; at < triples.length; at += 3, node++) {
    const t = axis.origin + node * axis.spacing;
    const [rise, fall] = [s * (t - span[0]), s * (span[1] - t)];
    triples[at] = (erf(rise) + erf(fall)) / 2;
    triples[at + 1] = edgeSlope(rise) - edgeSlope(fall);
    triples[at + 2] = -2 * s * (rise * edgeSlope(rise) + fall * edgeSlope(fall));
  }
  return profile;
}

/** Multiplies a profile, in place, by ½(1 + sin kt). */
function modulate({ start, triples }: Profile, axis: Axis, k: number): void {
  for (let at = 0, node = start; at < triples.length; at += 3, node++) {
    const phase = k * (axis.origin + node * axis.spacing);
    const wave = (1 + Math.sin(phase)) / 2;
    const slope = (k * Math.cos(phase)) / 2;
    const curvature = (-k * k * Math.sin(phase)) / 2;
    triples[at + 2] = triples[at + 2] * wave + 2 * triples[at + 1] * slope + triples[at] * curvature;
    triples[at + 1] = triples[at + 1] * wave + triples[at] * slope;
    triples[at] *= wave;
  }
}

import type { RandomFeature } from '../../problem/types.js';
import type { Shape } from '../shape.js';
import { around, bell, BELL_REACH, bellProfile, bellWidth } from './bell.js';
import { addProduct, axesOf, blankProfile } from './profile.js';

/** Park and Miller's generator. The product stays under 2⁵³, so float64 holds it exactly. */
const MULTIPLIER = 48271;
const MODULUS = 2147483647;
/** The heights' own spectrum is noise, whose highest spikes stand about this far above its usual level. */
const SPIKE = 4;

/** count × count bells of random height. Each row is summed along x first, then spread along y once. */
export function randomShape({ count, pitch, sigma, height, seed }: RandomFeature): Shape {
  const half = ((count - 1) * pitch) / 2;
  const centres = Array.from({ length: count }, (_, i) => i * pitch - half);
  return {
    addTo(jet, grid) {
      const [xAxis, yAxis] = axesOf(grid);
      const columns = centres.map((x) => bellProfile(xAxis, x, sigma));
      const row = blankProfile(xAxis, around(0, half + BELL_REACH * sigma + grid.spacing));
      let u = seed;
      for (const y of centres) {
        const sum = row.triples.fill(0);
        for (const { start, triples } of columns) {
          u = (MULTIPLIER * u) % MODULUS;
          const weight = (2 * u) / MODULUS - 1;
          const shift = 3 * (start - row.start);
          for (let at = 0; at < triples.length; at++) sum[shift + at] += weight * triples[at];
        }
        addProduct(jet, grid.nx, height, row, bellProfile(yAxis, y, sigma));
      }
    },
    support(threshold) {
      // A row of unit bells sums to `atEnd` at its last centre, and to under twice that anywhere.
      const atEnd = centres.reduce((sum, x) => sum + bell((x + half) / sigma), 0);
      const anywhere = Math.min(count, 2 * atEnd);
      if (Math.abs(height) * anywhere * anywhere <= threshold) return undefined;
      const span = around(0, half + sigma * bellWidth(threshold / (Math.abs(height) * atEnd * anywhere)));
      return { x: span, y: span };
    },
    bandwidth: (fraction) => bellWidth(fraction / SPIKE) / sigma,
  };
}

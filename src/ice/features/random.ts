import type { Grid } from '../../grid.js';
import type { RandomFeature } from '../../problem/types.js';
import type { Shape } from '../shape.js';
import { around, bell, BELL_REACH, bellMeets, bellProfile, bellWidth } from './bell.js';
import { addProducts, type Product } from './products.js';
import { axesOf, blankProfile } from './profile.js';

/** Park and Miller's generator. The product stays under 2⁵³, so float64 holds it exactly. */
const MULTIPLIER = 48271;
const MODULUS = 2147483647;
/** The heights' own spectrum is noise, whose highest spikes stand about this far above its usual level. */
const SPIKE = 4;

/** count × count bells of random height. Each row is summed along x first, then spread along y once. */
export function randomShape({ count, pitch, sigma, height, seed }: RandomFeature): Shape {
  const half = ((count - 1) * pitch) / 2;
  const centres = Array.from({ length: count }, (_, i) => i * pitch - half);
  function* rowsOn(grid: Grid): Generator<Product> {
    const [xAxis, yAxis] = axesOf(grid);
    const columns = centres.map((x) => bellProfile(xAxis, x, sigma));
    const heights = new Float64Array(count);
    let u = seed;
    for (const y of centres) {
      for (let i = 0; i < count; i++) {
        u = (MULTIPLIER * u) % MODULUS;
        heights[i] = (2 * u) / MODULUS - 1;
      }
      if (!bellMeets(yAxis, y, sigma)) continue;
      const row = blankProfile(xAxis, around(0, half + BELL_REACH * sigma + grid.spacing));
      columns.forEach(({ start, triples }, i) => {
        const shift = 3 * (start - row.start);
        for (let at = 0; at < triples.length; at++) row.triples[shift + at] += heights[i] * triples[at];
      });
      yield { weight: height, alongX: row, alongY: bellProfile(yAxis, y, sigma) };
    }
  }
  return {
    addTo(jet, grid) {
      addProducts(jet, grid.nx, rowsOn(grid));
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

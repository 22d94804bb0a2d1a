import type { Medium } from '../equation.js';
import { abs } from '../math/complex.js';
import { wavenumber } from './dispersion.js';
import { pointResponse } from './point-response.js';
import { tabulate, type RadialTable } from './radial-table.js';
import { potentialSymbol, velocitySymbol } from './symbol.js';

/** The symbols of w and φ, in the order of a response table's components. */
export const SURFACE_SYMBOLS = [velocitySymbol, potentialSymbol] as const;

const DEGREE = 16;
/** A panel spans at most this many radians of the wave, and this ratio of distances. */
const PANEL_PHASE = 4;
const PANEL_RATIO = 1.4;

/** Breaks from `from` to `to`, each the lesser of `width` and a fixed ratio past the last. */
function gradedBreaks(from: number, to: number, width: number): number[] {
  const breaks = [from];
  for (let r = from; r < to; breaks.push(r)) r = Math.min(r + width, r * PANEL_RATIO);
  return breaks;
}

/** [w re, w im, φ re, φ im] of a unit point density, at distances from `from` > 0 to `to`. */
export function responseTable(medium: Medium, from: number, to: number): RadialTable {
  const k = wavenumber(medium);
  const responses = SURFACE_SYMBOLS.map((symbol) => pointResponse(symbol(medium), k));
  const values = new Float64Array(4);
  const addPart = (name: 'wave' | 'rest', r: number): Float64Array => {
    for (let s = 0; s < responses.length; s++) {
      const { re, im } = responses[s][name](r);
      values[2 * s] += re;
      values[2 * s + 1] += im;
    }
    return values;
  };

  const breaks = gradedBreaks(from, to, PANEL_PHASE / abs(k));
  const restBreaks = gradedBreaks(from, breaks[breaks.length - 1], Infinity);
  const sampleRest = (r: number): Float64Array => {
    values.fill(0);
    return addPart('rest', r);
  };
  const restTable = tabulate(sampleRest, 4, restBreaks, DEGREE);
  const sample = (r: number): Float64Array => {
    restTable.evaluate(r, values);
    return addPart('wave', r);
  };
  return tabulate(sample, 4, breaks, DEGREE);
}

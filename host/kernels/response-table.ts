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
  const parts = (name: 'wave' | 'rest', r: number): number[] =>
    responses.map((response) => response[name](r)).flatMap(({ re, im }) => [re, im]);

  const breaks = gradedBreaks(from, to, PANEL_PHASE / abs(k));
  const restBreaks = gradedBreaks(from, breaks[breaks.length - 1], Infinity);
  const restTable = tabulate((r) => parts('rest', r), 4, restBreaks, DEGREE);
  const rest = new Float64Array(4);
  const sample = (r: number): number[] => {
    restTable.evaluate(r, rest);
    return parts('wave', r).map((value, i) => value + rest[i]);
  };
  return tabulate(sample, 4, breaks, DEGREE);
}

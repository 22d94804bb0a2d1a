/** The fields of a unit point density, as tables in the distance r. */
import type { Medium } from '../equation.js';
import { abs, add, type Complex } from '../math/complex.js';
import { wavenumber } from './dispersion.js';
import { hankelRule } from './hankel-rule.js';
import { closeResponse, pointResponse, type Order } from './point-response.js';
import { tabulate, type RadialTable } from './radial-table.js';
import { seabedPanel } from './smooth-start.js';
import { potentialSymbol, submergedSymbols, velocitySymbol, type RadialSymbol } from './symbol.js';

/** The symbols of w and φ, in the order of a response table's components. */
export const SURFACE_SYMBOLS = [velocitySymbol, potentialSymbol] as const;

const DEGREE = 16;
/** A panel spans at most this many radians of the wave, and this ratio of distances. */
const PANEL_PHASE = 4;
const PANEL_RATIO = 1.4;
/** Below this kr, a derivative is not split into a wave and a rest, which would cancel. */
const CLOSE = 0.05;
/** The integral of w at r = 0 has a tail in ξ⁻², which is lost in rounding this far beyond the roots. */
const ORIGIN_REACH = 1e8;

/** One complex column of a table: a derivative in r of a symbol's inverse transform. */
type Column = readonly [symbol: RadialSymbol, order: Order];
type Sampler = (r: number) => Float64Array;

/** Breaks from `from` to `to`, each the lesser of `width` and a fixed ratio past the last. */
function gradedBreaks(from: number, to: number, width: number): number[] {
  if (!(from > 0 && to < Infinity)) throw new RangeError(`A table cannot run from ${from} to ${to}.`);
  const breaks = [from];
  for (let r = from; r < to || breaks.length < 2; breaks.push(r)) r = Math.min(r + width, r * PANEL_RATIO);
  return breaks;
}

function addParts(values: Float64Array, parts: readonly ((r: number) => Complex)[], r: number): Float64Array {
  for (let s = 0; s < parts.length; s++) {
    const { re, im } = parts[s](r);
    values[2 * s] += re;
    values[2 * s + 1] += im;
  }
  return values;
}

/** The waves, plus the rests from a coarser table of their own. */
function splitSampler(
  columns: readonly Column[],
  k: Complex,
  firstPanel: number,
  from: number,
  to: number,
): Sampler {
  const responses = columns.map(([symbol, order]) => pointResponse(symbol, k, order, firstPanel));
  const [waves, rests] = [responses.map(({ wave }) => wave), responses.map(({ rest }) => rest)];
  const values = new Float64Array(2 * columns.length);
  const restBreaks = gradedBreaks(from, to, Infinity);
  const restTable = tabulate((r) => addParts(values.fill(0), rests, r), values.length, restBreaks, DEGREE);
  return (r) => {
    restTable.evaluate(r, values);
    return addParts(values, waves, r);
  };
}

/** Whole transforms, by one rule for each octave of r. The first octave, from `least`, serves below it too. */
function closeSampler(columns: readonly Column[], k: Complex, firstPanel: number, least: number): Sampler {
  const values = new Float64Array(2 * columns.length);
  const octaves: ((r: number) => Complex)[][] = [];
  return (r) => {
    const octave = Math.max(0, Math.floor(Math.log2(r / least)));
    octaves[octave] ??= columns.map(([symbol, order]) =>
      closeResponse(symbol, k, order, firstPanel, least * 2 ** octave),
    );
    return addParts(values.fill(0), octaves[octave], r);
  };
}

/** Where the columns are smooth on a scale `smoothWithin` about r = 0, one panel covers that, and `from` may be 0. */
function columnTable(
  medium: Medium,
  columns: readonly Column[],
  from: number,
  to: number,
  smoothWithin = 0,
): RadialTable {
  const k = wavenumber(medium);
  const firstPanel = seabedPanel(medium, k);
  const least = Math.max(from, Math.min(smoothWithin, CLOSE / abs(k)));
  const breaks = gradedBreaks(least, to, PANEL_PHASE / abs(k));
  const end = breaks[breaks.length - 1];
  const hasDerivative = columns.some(([, order]) => order > 0);
  const split = hasDerivative ? (breaks.find((r) => r * abs(k) >= CLOSE) ?? end) : least;
  const close = closeSampler(columns, k, firstPanel, least);
  const far = splitSampler(columns, k, firstPanel, split, end);
  if (from < least) breaks.unshift(0);
  return tabulate((r) => (r < split ? close : far)(r), 2 * columns.length, breaks, DEGREE);
}

/** [w re, w im, φ re, φ im], at distances from `from` > 0 to `to`. */
export function responseTable(medium: Medium, from: number, to: number): RadialTable {
  const columns = SURFACE_SYMBOLS.map((symbol): Column => [symbol(medium), 0]);
  return columnTable(medium, columns, from, to);
}

/** w, ∂w/∂r, ∂²w/∂r² and φ, each as [re, im], at distances from `from` > 0 to `to`. */
export function derivativeTable(medium: Medium, from: number, to: number): RadialTable {
  const [w, phi] = SURFACE_SYMBOLS.map((symbol) => symbol(medium));
  return columnTable(
    medium,
    [
      [w, 0],
      [w, 1],
      [w, 2],
      [phi, 0],
    ],
    from,
    to,
  );
}

/** ∂φ/∂z and φ at the height z < 0, each as [re, im], at horizontal distances from `from` ≥ 0 to `to`. */
export function submergedTable(medium: Medium, z: number, from: number, to: number): RadialTable {
  if (!(z < 0 && -z <= (medium.depth ?? Number.MAX_VALUE)))
    throw new RangeError(`The height ${z} is not in the water.`);
  const columns = submergedSymbols(medium, z).map((symbol): Column => [symbol, 0]);
  return columnTable(medium, columns, from, to, -z / 2);
}

/** w and φ at r = 0. There ∂w/∂r is zero, and ∂²w/∂r² diverges as ln r. */
export function responseAtOrigin(medium: Medium): { w: Complex; phi: Complex } {
  const k = wavenumber(medium);
  const { alpha, beta, gamma } = medium;
  const top = ORIGIN_REACH * Math.max(abs(k), (abs(beta) / alpha) ** (1 / 4), (-gamma / alpha) ** (1 / 5));
  const symbols = SURFACE_SYMBOLS.map((symbol) => symbol(medium));
  const { weights } = hankelRule(symbols, k, top, 1 / top, seabedPanel(medium, k));
  const [w, phi] = weights.map((column) => column.reduceRight(add));
  return { w, phi };
}

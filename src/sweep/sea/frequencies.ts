// The frequencies to solve: the Gauss rule of the spectrum itself, in the wavenumber k. It is exact for the
// variance of the elevation and for that of the strain, which weights it by k⁴, and fringes are even in k.
import { panelRule, type QuadratureRule } from '../../../host/math/gauss-legendre.js';
import { InputError } from '../../errors.js';
import type { Interval } from '../../grid.js';
import { gaussRule } from './gauss-rule.js';
import type { Spectrum } from './spectrum.js';

/** The shares of the variances that an automatic band leaves out at each end. */
const LEFT_OUT = { elevation: 1e-4, strain: 5e-3 };
/** The least points of a fine rule: on each panel, in all, and for each frequency that is solved. */
const FINE = { panel: 4, all: 2000, frequency: 40 };

/** k in rad/m, of a frequency in Hz. */
type WavenumberAt = (frequency: number) => number;

/** A fine rule in k, weighted by the elevation's variance. */
interface FineRule extends QuadratureRule {
  readonly frequencies: Float64Array;
}

export interface FrequencyRule {
  /** In Hz. */
  readonly band: Interval;
  /** The variance of the whole spectrum, in m². */
  readonly variance: number;
  /** The shares of the variances that lie outside the band. */
  readonly leftOut: { readonly elevation: number; readonly strain: number };
  /** Ascending, in rad/m. */
  readonly wavenumbers: Float64Array;
  /** They sum to 1. */
  readonly shares: Float64Array;
  /** For each wavenumber, how much of it follows each of the spectrum's spreadings, to a factor. */
  readonly blends: readonly Map<number, number>[];
}

function fineRule(
  spectrum: Spectrum,
  wavenumberAt: WavenumberAt,
  [from, to]: Interval,
  least: number,
): FineRule {
  const { breaks } = spectrum;
  const densityAt = (frequency: number): number =>
    spectrum.partsAt(frequency).reduce((sum, [, density]) => sum + density, 0);
  const panels = breaks
    .slice(1)
    .map((end, i) => [Math.max(from, breaks[i]), Math.min(to, end)])
    .filter(([start, end]) => end > start && densityAt((start + end) / 2) > 0);
  const unit = panelRule([0, 1], Math.min(400, Math.max(FINE.panel, Math.ceil(least / panels.length))));
  const points = panels
    .flatMap(([start, end]) =>
      [...unit.nodes].map((node, i) => [start + (end - start) * node, (end - start) * unit.weights[i]]),
    )
    .sort(([a], [b]) => a - b);
  const frequencies = Float64Array.from(points, ([frequency]) => frequency);
  return {
    frequencies,
    nodes: frequencies.map(wavenumberAt),
    weights: frequencies.map((frequency, i) => points[i][1] * densityAt(frequency)),
  };
}

const sumOf = (values: Float64Array): number => values.reduce((sum, value) => sum + value, 0);
const strainsOf = ({ nodes, weights }: QuadratureRule): Float64Array =>
  weights.map((weight, i) => weight * nodes[i] ** 4);

/** How many of the first values hold no more than this share of them all. */
function countWithin(values: Float64Array, share: number): number {
  let rest = share * sumOf(values);
  return values.findIndex((value) => (rest -= value) < 0);
}

function automaticBand(whole: FineRule): Interval {
  const { frequencies, weights } = whole;
  const high = Math.min(
    countWithin(weights.toReversed(), LEFT_OUT.elevation),
    countWithin(strainsOf(whole).reverse(), LEFT_OUT.strain),
  );
  const low = countWithin(weights, LEFT_OUT.elevation);
  return [frequencies[low], frequencies[Math.min(frequencies.length - high, frequencies.length - 1)]];
}

/** A Gauss node stands for the stretch of the spectrum that holds its weight, and takes that stretch's directions. */
function blendsOf(spectrum: Spectrum, fine: FineRule, shares: Float64Array): Map<number, number>[] {
  const total = sumOf(fine.weights);
  let [point, unused] = [0, fine.weights[0]];
  return [...shares].map((share) => {
    const blend = new Map<number, number>();
    for (let wanted = share * total; ; unused = fine.weights[++point]) {
      const taken = point === fine.weights.length - 1 ? wanted : Math.min(wanted, unused);
      const parts = spectrum.partsAt(fine.frequencies[point]);
      const density = parts.reduce((sum, [, part]) => sum + part, 0);
      for (const [spreading, part] of parts)
        if (part > 0) blend.set(spreading, (blend.get(spreading) ?? 0) + (taken * part) / density);
      [wanted, unused] = [wanted - taken, unused - taken];
      if (!(wanted > 0)) return blend;
    }
  });
}

export function frequencyRule(
  spectrum: Spectrum,
  wavenumberAt: WavenumberAt,
  count: number,
  given?: Interval,
): FrequencyRule {
  const whole = fineRule(spectrum, wavenumberAt, [0, Infinity], FINE.all);
  const band = given ?? automaticBand(whole);
  const fine = fineRule(spectrum, wavenumberAt, band, Math.max(FINE.all, FINE.frequency * count));
  const variance = sumOf(whole.weights);
  if (!(sumOf(fine.weights) > 1e-9 * variance)) {
    const [longest, shortest] = automaticBand(whole).map((frequency) => (1 / frequency).toPrecision(3));
    throw new InputError(
      `The band holds none of the spectrum, which lies at periods from ${shortest} to ${longest} s. Give it in seconds, or leave it out.`,
    );
  }
  const { nodes: wavenumbers, weights: shares } = gaussRule(fine, count);
  const leftOut = {
    elevation: Math.max(0, 1 - sumOf(fine.weights) / variance),
    strain: Math.max(0, 1 - sumOf(strainsOf(fine)) / sumOf(strainsOf(whole))),
  };
  return { band, variance, leftOut, wavenumbers, shares, blends: blendsOf(spectrum, fine, shares) };
}

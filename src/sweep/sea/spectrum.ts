import { panelRule } from '../../../host/math/gauss-legendre.js';
import type { Spreading } from './directions.js';

/** The variance of the elevation over frequency and direction. */
export interface Spectrum {
  /** Ascending, in Hz. The density is smooth between them, and zero outside. */
  readonly breaks: readonly number[];
  readonly spreadings: readonly Spreading[];
  /** The density at a frequency, in m²/Hz, in parts that each follow one of `spreadings`. */
  partsAt(frequency: number): (readonly [spreading: number, density: number])[];
}

/** In multiples of the peak frequency. Thin ice is strained by waves far above the peak. */
const [LOWEST, HIGHEST] = [0.35, 1e4];

/** S(f) ∝ f⁻⁵ exp(−1.25 (fp/f)⁴) γ^exp(−(f/fp − 1)²/2σ²), with σ 0.07 under the peak and 0.09 above, and 4√∫S = hs. */
export function jonswap(hs: number, tp: number, gamma: number, spreading: Spreading): Spectrum {
  const shape = (frequency: number): number => {
    const ratio = frequency * tp;
    const peak = Math.exp(-0.5 * ((ratio - 1) / (ratio < 1 ? 0.07 : 0.09)) ** 2);
    return ratio ** -5 * Math.exp(-1.25 * ratio ** -4) * gamma ** peak;
  };
  const ratios = [1];
  while (ratios[0] > LOWEST) ratios.unshift(ratios[0] / 1.02);
  for (let ratio = 1; ratio < HIGHEST;) ratios.push((ratio *= ratio < 2 ? 1.02 : 1.1));
  const breaks = ratios.map((ratio) => ratio / tp);
  const { nodes, weights } = panelRule(breaks, 8);
  const scale = (hs / 4) ** 2 / nodes.reduce((sum, node, i) => sum + weights[i] * shape(node), 0);
  return { breaks, spreadings: [spreading], partsAt: (frequency) => [[0, scale * shape(frequency)]] };
}

/** Linear between the given densities, in m²/Hz, at ascending frequencies. */
export function tabulated(
  bins: readonly { frequency: number; density: number; spreading: Spreading }[],
): Spectrum {
  return {
    breaks: bins.map(({ frequency }) => frequency),
    spreadings: bins.map(({ spreading }) => spreading),
    partsAt(frequency) {
      let [below, above] = [0, bins.length - 1];
      while (above - below > 1) {
        const middle = (below + above) >> 1;
        if (bins[middle].frequency > frequency) above = middle;
        else below = middle;
      }
      const along = (frequency - bins[below].frequency) / (bins[above].frequency - bins[below].frequency);
      return [
        [below, (1 - along) * bins[below].density],
        [above, along * bins[above].density],
      ];
    },
  };
}

import type { Projection } from '../../io/raster.js';
import { rowCount } from '../axes.js';
import { checkSaved, Sites, solveErrorWarnings } from '../sites.js';
import type { Layer, Maps, Reduction, Sample, Study } from '../study.js';
import type { SweepRow } from '../types.js';

const INTENSITIES = [
  { field: 'potential', prefix: '', label: 'intensity |φ|²', units: 'm4 s-2' },
  { field: 'elevation', prefix: 'elevation_', label: 'elevation intensity |η|²', units: 'm2' },
] as const;

/** The state opens with the count of members and the sum of their error estimates. */
const [MEMBERS, SOLVE_ERROR, HEAD] = [0, 1, 2];

/** The mean of each intensity and its sum of squared deviations, by Welford's update and Chan's merge. */
export class EnsembleReduction implements Reduction {
  private readonly sites: Sites;
  private readonly state: Float64Array;
  private projection?: Projection;

  constructor(private readonly study: Study) {
    this.sites = new Sites(study);
    this.state = new Float64Array(HEAD + 2 * INTENSITIES.length * this.sites.count);
  }

  add({ row, window, projection }: Sample): void {
    const { sites, state } = this;
    const members = ++state[MEMBERS];
    state[SOLVE_ERROR] += row.errorEstimate ?? 0;
    this.projection ??= projection;
    INTENSITIES.forEach(({ field }, which) => {
      const values = sites.join(
        window[field],
        row.probes.map((probe) => probe[field]),
      );
      const [mean, squares] = this.sumsIn(state, which);
      for (let site = 0; site < sites.count; site++) {
        const intensity = values[2 * site] ** 2 + values[2 * site + 1] ** 2;
        const step = intensity - mean[site];
        mean[site] += step / members;
        squares[site] += step * (intensity - mean[site]);
      }
    });
  }

  save(): Float64Array {
    return this.state.slice();
  }

  absorb(saved: Float64Array): void {
    const { state } = this;
    checkSaved(saved, state);
    if (saved[MEMBERS] === 0) return;
    const share = saved[MEMBERS] / (state[MEMBERS] + saved[MEMBERS]);
    INTENSITIES.forEach((_, which) => {
      const [mean, squares] = this.sumsIn(state, which);
      const [otherMean, otherSquares] = this.sumsIn(saved, which);
      for (let site = 0; site < mean.length; site++) {
        const step = otherMean[site] - mean[site];
        mean[site] += step * share;
        squares[site] += otherSquares[site] + step * step * state[MEMBERS] * share;
      }
    });
    for (let at = 0; at < HEAD; at++) state[at] += saved[at];
  }

  maps(rows: readonly SweepRow[]): Maps {
    const { study, state, projection } = this;
    const [members, planned] = [state[MEMBERS], rowCount(study.axes)];
    const failed = rows.filter(({ converged }) => !converged).length;
    const solveError = state[SOLVE_ERROR] / members;
    const warnings = [...((study.settings?.warnings ?? []) as string[]), ...solveErrorWarnings(solveError)];
    if (members < planned) {
      warnings.unshift(
        `The maps hold ${members} of the ${planned} members: ${failed} failed and ${planned - members - failed} are not solved.` +
          (failed > 0 ? ' Members that fail may scatter most, so the statistics may be biased.' : '') +
          (members < 2 ? ' A spread needs two.' : ''),
      );
    }
    return {
      title: `Ensemble of ${members < planned ? `${members} of ${planned}` : members} members`,
      grid: this.sites.grid,
      layers: INTENSITIES.flatMap((_, which) => this.layersOf(which)),
      summary: { members, failed, solveError },
      warnings,
      ...(projection && { projection }),
    };
  }

  private sumsIn(state: Float64Array, which: number): Float64Array[] {
    const { count } = this.sites;
    return [2 * which, 2 * which + 1].map((i) => state.subarray(HEAD + i * count, HEAD + (i + 1) * count));
  }

  private layersOf(which: number): Layer[] {
    const { sites, state } = this;
    const { prefix, label, units } = INTENSITIES[which];
    const [mean, squares] = this.sumsIn(state, which);
    const members = state[MEMBERS];
    const variance = (site: number): number => (members < 2 ? NaN : squares[site] / (members - 1));
    return [
      sites.layer(`${prefix}intensity_mean`, `Mean ${label}`, units, (site) => (members ? mean[site] : NaN)),
      sites.layer(`${prefix}intensity_std`, `Standard deviation of the ${label}`, units, (site) =>
        Math.sqrt(variance(site)),
      ),
      sites.layer(
        `${prefix}scintillation_index`,
        `Scintillation index of the ${label}`,
        '1',
        (site) => (variance(site) * (1 - 1 / members)) / mean[site] ** 2,
      ),
      sites.layer(`${prefix}intensity_mean_error`, `Standard error of the mean ${label}`, units, (site) =>
        Math.sqrt(variance(site) / members),
      ),
    ];
  }
}

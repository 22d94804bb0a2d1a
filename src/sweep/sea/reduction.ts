import { addScaled } from '../../../host/math/arrays.js';
import type { Projection } from '../../io/raster.js';
import { checkProblem } from '../../problem/schema.js';
import { placesOf } from '../axes.js';
import { checkSaved, percent, Sites, solveErrorWarnings } from '../sites.js';
import type { Sea } from '../statistics-types.js';
import type { Maps, Reduction, Sample, Study } from '../study.js';
import type { SweepRow } from '../types.js';
import { COVARIANCES, greatestRms, strainProducts } from './strain.js';

/** A sea's `Study.settings`. */
export interface SeaSettings extends Sea {
  readonly band: readonly [shortest: number, longest: number];
  readonly elevationLeftOut: number;
  readonly strainLeftOut: number;
  /** Of each frequency in the undamped background, in rad/m. */
  readonly wavenumbers: readonly number[];
  readonly warnings: readonly string[];
}

/**
 * A site holds the elevation's variance, then that sum with every other frequency negated, then with every other
 * direction negated. The same three follow for the strain's size mm + dd + ss, and then its covariances. A last
 * record holds the incident sea's sums, and the solves' weighted errors and their count in place of covariances.
 */
const [ELEVATION, STRAIN, COVARIANCE] = [0, 3, 6];
const [SOLVE_ERROR, COMPONENTS] = [COVARIANCE, COVARIANCE + 1];
const RECORD = COVARIANCE + COVARIANCES;
const AXES = ['frequencies', 'directions'] as const;
/** Of a map's greatest value. */
const NOTABLE_ERROR = 0.05;

export class SeaReduction implements Reduction {
  private readonly sites: Sites;
  private readonly state: Float64Array;
  private readonly incident: Float64Array;
  private readonly settings: SeaSettings;
  private readonly weights: readonly number[];
  private readonly poissonRatio: number;
  private projection?: Projection;

  constructor(private readonly study: Study) {
    this.sites = new Sites(study);
    this.state = new Float64Array(RECORD * (this.sites.count + 1));
    this.incident = this.state.subarray(RECORD * this.sites.count);
    this.settings = study.settings as unknown as SeaSettings;
    this.weights = study.weights ?? [];
    this.poissonRatio = checkProblem(study.problem).ice.poissonRatio;
  }

  add({ row: { index, probes, errorEstimate = 0 }, window, projection }: Sample): void {
    const { sites, state } = this;
    const weight = this.weights[index];
    const [byFrequency, byDirection] = placesOf(this.study.axes, index).map((at) =>
      at % 2 ? -weight : weight,
    );
    const tally = (at: number, value: number): void => {
      state[at] += weight * value;
      state[at + 1] += byFrequency * value;
      state[at + 2] += byDirection * value;
    };
    const elevation = sites.join(
      window.elevation,
      probes.map((probe) => probe.elevation),
    );
    const moments = (['xx', 'yy', 'xy'] as const).map((part, i) =>
      sites.join(
        [window.momentXX, window.momentYY, window.momentXY][i],
        probes.map((probe) => probe.moments[part]),
      ),
    );
    const products = new Float64Array(COVARIANCES);
    for (let site = 0, at = 0; site < sites.count; site++, at += RECORD) {
      const strain = site < sites.nodes ? window.strain[site] : probes[site - sites.nodes].strain;
      strainProducts(moments, site, strain, this.poissonRatio, products);
      tally(at + ELEVATION, elevation[2 * site] ** 2 + elevation[2 * site + 1] ** 2);
      tally(at + STRAIN, products[0] + products[1] + products[2]);
      for (let i = 0; i < COVARIANCES; i++) state[at + COVARIANCE + i] += weight * products[i];
    }
    tally(RECORD * sites.count + ELEVATION, 1);
    tally(RECORD * sites.count + STRAIN, this.strainFactor(index));
    this.incident[SOLVE_ERROR] += weight * this.strainFactor(index) * errorEstimate;
    this.incident[COMPONENTS]++;
    this.projection ??= projection;
  }

  save(): Float64Array {
    return this.state.slice();
  }

  absorb(saved: Float64Array): void {
    checkSaved(saved, this.state);
    addScaled(this.state, saved);
  }

  maps(rows: readonly SweepRow[]): Maps {
    const { sites, state, incident, settings, weights, projection } = this;
    const components = incident[COMPONENTS];
    const known = (value: number): number => (components > 0 ? value : NaN);
    const heights = Float64Array.from({ length: sites.count }, (_, site) =>
      known(4 * Math.sqrt(state[RECORD * site + ELEVATION])),
    );
    const strains = heights.map((_, site) =>
      known(greatestRms(state.subarray(RECORD * site + COVARIANCE, RECORD * (site + 1)))),
    );
    const [height, strain] = [this.errorsOf(heights, ELEVATION), this.errorsOf(strains, STRAIN)];

    const variance = weights.reduce((sum, weight) => sum + weight, 0);
    const fourth = weights.reduce((sum, weight, index) => sum + weight * this.strainFactor(index), 0);
    const planned = weights.filter((weight) => weight > 0).length;
    const failed = rows.filter(({ converged }) => !converged).length;
    const [elevationLost, strainLost] = [incident[ELEVATION] / variance, incident[STRAIN] / fourth].map(
      (held) => (components < planned ? Math.max(0, 1 - held) : 0),
    );
    const solveError = incident[SOLVE_ERROR] / incident[STRAIN];
    const warnings = [...settings.warnings, ...solveErrorWarnings(solveError)];
    if (components < planned) {
      warnings.unshift(
        `The maps are too low: they lack ${percent(elevationLost)} of the incident elevation's variance and ${percent(strainLost)} ` +
          `of the strain's. Of ${planned} components, ${failed} failed and ${planned - components - failed} are not solved.`,
      );
    }
    AXES.forEach((name, axis) => {
      if (!(Math.max(height.byAxis[axis], strain.byAxis[axis]) > NOTABLE_ERROR)) return;
      const count = this.study.axes[axis].values.length;
      warnings.push(
        `${count} ${name} may be too few for the pattern: every other one alone would change the height by up to ` +
          `${percent(height.byAxis[axis])} of its greatest, and the strain by ${percent(strain.byAxis[axis])}. ` +
          `Solve ${2 * count} ${name}, and compare.`,
      );
    });

    const incidentHeight = 4 * Math.sqrt(variance);
    const source = settings.tp === undefined ? 'Measured sea' : `JONSWAP sea, Tp ${settings.tp} s`;
    const lacking = components < planned ? `, ${components} of ${planned} components` : '';
    return {
      title: `${source}, Hs ${Number(incidentHeight.toPrecision(3))} m${lacking}`,
      grid: sites.grid,
      layers: [
        sites.layer('significant_height', 'Significant wave height', 'm', (site) => heights[site]),
        sites.layer('rms_strain', 'Root-mean-square strain', '1', (site) => strains[site]),
        sites.layer('significant_height_error', 'Height error, upper estimate', 'm', height.at),
        sites.layer('rms_strain_error', 'Strain error, upper estimate', '1', strain.at),
      ],
      summary: {
        incidentHeight,
        components,
        failed,
        shortestPeriod: settings.band[0],
        longestPeriod: settings.band[1],
        elevationLeftOut: settings.elevationLeftOut,
        strainLeftOut: settings.strainLeftOut,
        elevationLost,
        strainLost,
        heightError: height.overall,
        strainError: strain.overall,
        solveError,
      },
      warnings,
      ...(projection && { projection }),
    };
  }

  /** k⁴, to which the strain's variance under a row's incident wave is proportional. */
  private strainFactor(index: number): number {
    return this.settings.wavenumbers[placesOf(this.study.axes, index)[0]] ** 4;
  }

  /**
   * The sampling error of a root mean square: half the difference between the values from the even and from the odd
   * components, each scaled to the whole incident sea. `byAxis` and `overall` are the greatest, over the greatest value.
   */
  private errorsOf(
    values: Float64Array,
    offset: number,
  ): { at: (site: number) => number; byAxis: number[]; overall: number } {
    const { state, incident } = this;
    const errors = AXES.map((_, axis) => {
      const lean = incident[offset + 1 + axis] / incident[offset];
      return values.map((value, site) => {
        const [whole, signed] = [state[RECORD * site + offset], state[RECORD * site + offset + 1 + axis]];
        // With one half empty, as in a long-crested sea, nothing is sampled along this axis.
        if (Math.abs(lean) > 1 - 1e-9 || whole === 0) return 0 * value;
        const [even, odd] = [1, -1].map(
          (sign) => Math.max(0, 1 + (sign * signed) / whole) / (1 + sign * lean),
        );
        return (value * Math.abs(Math.sqrt(even) - Math.sqrt(odd))) / 2;
      });
    });
    const both = values.map((_, site) => Math.hypot(errors[0][site], errors[1][site]));
    const greatest = (all: Float64Array): number => all.reduce((a, b) => Math.max(a, b));
    const relative = (all: Float64Array): number => greatest(all) / greatest(values);
    return { at: (site) => both[site], byAxis: errors.map(relative), overall: relative(both) };
  }
}

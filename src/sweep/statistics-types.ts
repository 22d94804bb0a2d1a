import type { SolveOptions } from '../solve/options.js';
import type { Maps } from './study.js';
import type { SweepRow, Vary } from './types.js';

/** The members are every combination of these. */
export interface Ensemble {
  /** How many times to draw the ice's `random` feature anew, from seeds that its own seed gives. */
  readonly seeds?: number;
  readonly vary?: Vary;
}

/** The spectrum of the elevation in the background ice: JONSWAP by `hs` and `tp`, or a table. */
export interface Sea {
  /** The significant height, in m. */
  readonly hs?: number;
  /** The peak period, in s. */
  readonly tp?: number;
  /** JONSWAP's peak enhancement. Default: 3.3. */
  readonly gamma?: number;
  /** The name of a measured spectrum's table, found as a problem's map is. */
  readonly spectrum?: string;
  /** The mean direction, in degrees. Default: along +x. */
  readonly direction?: number;
  /** The circular standard deviation of cos-2s spreading, in degrees, from 0 (long-crested) to 81. Default: 30. */
  readonly spread?: number;
  /** Directions are those of travel, anticlockwise from +x, or `nautical`: coming from, clockwise from north. */
  readonly convention?: 'cartesian' | 'nautical';
  /** For nautical directions: where north points, in degrees anticlockwise from +x. Default: 90. */
  readonly north?: number;
  /** How many frequencies to solve. Default: 16. */
  readonly frequencies?: number;
  /** How many directions to solve. Default: by the spread, or a table's own. */
  readonly directions?: number;
  /** The shortest and the longest period to solve, in s. Default: nearly all of the elevation and the strain. */
  readonly band?: readonly [number, number];
}

export interface StatisticsOptions extends SolveOptions {
  /** Called after each solve, with the count of solves that the study has. */
  readonly onRow?: (row: SweepRow, count: number) => void;
}

/** The maps of an ensemble or a sea, with its solves in the order of their `index`. */
export interface Statistics extends Maps {
  readonly rows: readonly SweepRow[];
}

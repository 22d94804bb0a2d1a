import type { ComplexPair, Probe, Result } from '../result.js';
import type { SolveOptions } from '../solve/options.js';

/** Numbers, or text such as `'8,10,12'`, `'0.1:0.75:651'` (FROM:TO:COUNT) or a list of both. */
export type SweepValues = readonly number[] | string;

/** The values of each key, such as `wave.omega`. Several keys give their product, with the last fastest. */
export type Vary = Readonly<Record<string, SweepValues>>;

/** Part `index` of `count`, from 1. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

export interface SweepOptions extends SolveOptions {
  /** Solves only this part of the rows. */
  readonly shard?: Shard;
  /** The indices of rows that are already done. */
  readonly skip?: Iterable<number>;
  /** Whether each row carries its whole `result`, which takes longer. */
  readonly results?: boolean;
}

/** One solve of a sweep. */
export interface SweepRow {
  /** Its place in the order asked for, from 0. */
  readonly index: number;
  /** Of the varied keys. */
  readonly values: Readonly<Record<string, number>>;
  readonly converged: boolean;
  /** Why there is no answer, or no converged one. With no answer, `probes` is empty and the numbers that need one are absent. */
  readonly failure?: string;
  /** These have the meanings of a result's. */
  readonly omega?: number;
  readonly wavenumber?: ComplexPair;
  readonly iterations: number;
  readonly residual?: number;
  readonly errorEstimate?: number;
  readonly probes: readonly Probe[];
  readonly warnings: readonly string[];
  /** The wall time that this row took. */
  readonly seconds: number;
  /** With `results`, where there is an answer. */
  readonly result?: Result;
}

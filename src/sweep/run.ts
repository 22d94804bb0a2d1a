import { CapacityError, DeviceError } from '../../host/errors.js';
import { InputError } from '../errors.js';
import type { Platform } from '../platform.js';
import type { Problem } from '../problem/schema.js';
import type { SolveOptions } from '../solve/options.js';
import { solveOn } from '../solve/prepare.js';
import { axesOf, valuesAt } from './axes.js';
import { rowsOf } from './order.js';
import { checkStudy, problemWith, type Sample, type Study } from './study.js';
import type { SweepOptions, SweepRow, Vary } from './types.js';

/** A row and, for a converged solve of an ensemble or a sea, what its reduction takes. */
export interface Outcome {
  readonly row: SweepRow;
  readonly sample?: Sample;
}

/** Solves these rows in turn. A solve that fails gives a row that says why. Leaving the loop frees everything. */
export async function* solveRows(
  platform: Platform,
  study: Study,
  indices: Iterable<number>,
  options: SolveOptions & Pick<SweepOptions, 'results'>,
): AsyncGenerator<Outcome, void, undefined> {
  for (const index of indices) {
    const values = valuesAt(study.axes, index);
    const start = performance.now();
    let outcome: Outcome;
    try {
      const result = await solveOn(platform, problemWith(study.problem, values), options);
      const { converged, omega, wavenumber, iterations, residual, errorEstimate, probes, warnings } = result;
      const seconds = (performance.now() - start) / 1000;
      const row = {
        index,
        values,
        converged,
        omega,
        wavenumber,
        iterations,
        residual,
        errorEstimate,
        probes,
        warnings,
        seconds,
        ...(!converged && { failure: warnings[0] }),
        ...(options.results && { result }),
      };
      const { window, projection } = result;
      outcome = {
        row,
        sample: converged && window && study.kind !== 'sweep' ? { row, window, projection } : undefined,
      };
    } catch (error) {
      if (!(error instanceof InputError || error instanceof CapacityError || error instanceof DeviceError))
        throw error;
      outcome = {
        row: {
          index,
          values,
          converged: false,
          failure: error.message,
          iterations: 0,
          probes: [],
          warnings: [],
          seconds: 0,
        },
      };
    }
    yield outcome;
  }
}

export async function* sweepOn(
  platform: Platform,
  problem: Problem,
  vary: Vary,
  options: SweepOptions,
): AsyncGenerator<SweepRow, void, undefined> {
  const study: Study = { kind: 'sweep', problem, axes: axesOf(vary) };
  checkStudy(study);
  const skipped = new Set(options.skip);
  const indices = rowsOf(study, options.shard).filter((index) => !skipped.has(index));
  for await (const { row } of solveRows(platform, study, indices, options)) yield row;
}

import { CapacityError, DeviceError } from '../../host/errors.js';
import { nextTask } from '../../host/solver/pacer.js';
import { InputError } from '../errors.js';
import type { Platform } from '../platform.js';
import type { Problem } from '../problem/schema.js';
import { Machine } from '../solve/machine.js';
import type { SolveOptions } from '../solve/options.js';
import { Series } from '../solve/series.js';
import { axesOf, valuesAt } from './axes.js';
import { rowsOf } from './order.js';
import { failedOutcome, outcomeOf, type Outcome } from './row.js';
import { Scenes, UnusableIce } from './scenes.js';
import { checkStudy, type Study } from './study.js';
import type { SweepOptions, SweepRow, Vary } from './types.js';

export type { Outcome };

/**
 * Solves these rows in turn. A solve that fails gives a row that says why. What would fail every row throws: a map
 * that cannot be read, or a back end that cannot be opened. Leaving the loop frees everything.
 */
export async function* solveRows(
  platform: Platform,
  study: Study,
  indices: Iterable<number>,
  options: SolveOptions & Pick<SweepOptions, 'results'>,
): AsyncGenerator<Outcome, void, undefined> {
  const scenes = new Scenes(platform, study, options);
  const wanted = { result: options.results ?? false, window: study.kind !== 'sweep' };
  let series: Series | undefined;
  try {
    for (const index of indices) {
      await nextTask();
      options.signal?.throwIfAborted();
      series ??= new Series(await Machine.open(platform, options.backend));
      const slot = { index, values: valuesAt(study.axes, index), start: performance.now() };
      let outcome: Outcome;
      try {
        const { scene, loads } = await scenes.at(slot.values);
        outcome = outcomeOf(slot, await series.solve(scene, loads, options), wanted);
      } catch (error) {
        const isMachineFault = error instanceof CapacityError || error instanceof DeviceError;
        if (error instanceof UnusableIce || !(isMachineFault || error instanceof InputError)) throw error;
        outcome = failedOutcome(slot, error.message);
        if (isMachineFault) {
          series.dispose();
          series = undefined;
        }
      }
      yield outcome;
    }
  } finally {
    series?.dispose();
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

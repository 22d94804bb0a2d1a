// Ensembles and sea states, solved in one go and in memory.
import { InputError } from '../errors.js';
import type { Platform } from '../platform.js';
import { isRecord } from '../problem/json.js';
import type { Problem } from '../problem/schema.js';
import { EnsembleReduction } from './ensemble/reduction.js';
import { ensembleStudy } from './ensemble/study.js';
import { rowsOf } from './order.js';
import { solveRows } from './run.js';
import { SeaReduction } from './sea/reduction.js';
import { seaStudy } from './sea/study.js';
import type { Ensemble, Sea, Statistics, StatisticsOptions } from './statistics-types.js';
import type { Reduction, Study } from './study.js';
import type { SweepRow } from './types.js';

async function reduce(
  platform: Platform,
  study: Study,
  reduction: Reduction,
  { onRow, ...options }: StatisticsOptions,
): Promise<Statistics> {
  const indices = rowsOf(study);
  const rows: SweepRow[] = [];
  for await (const { row, sample } of solveRows(platform, study, indices, options)) {
    if (sample) reduction.add(sample);
    rows.push(row);
    onRow?.(row, indices.length);
  }
  rows.sort((a, b) => a.index - b.index);
  return { ...reduction.maps(rows), rows };
}

export async function ensembleOn(
  platform: Platform,
  problem: Problem,
  members: Ensemble,
  options: StatisticsOptions,
): Promise<Statistics> {
  const given: unknown = members;
  if (!isRecord(given) || Object.keys(given).some((key) => key !== 'seeds' && key !== 'vary'))
    throw new InputError('An ensemble is given by the keys seeds and vary, as in { seeds: 100 }.');
  const vary = Object.entries(members.vary ?? {});
  const study = await ensembleStudy(platform, problem, { seeds: members.seeds, vary }, options);
  return reduce(platform, study, new EnsembleReduction(study), options);
}

export async function seaStateOn(
  platform: Platform,
  problem: Omit<Problem, 'wave'>,
  sea: Sea,
  options: StatisticsOptions,
): Promise<Statistics> {
  const study = await seaStudy(platform, problem, sea, options);
  return reduce(platform, study, new SeaReduction(study), options);
}

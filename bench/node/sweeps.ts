/** Sweeps against the same solves done one by one, and the memory of a long sweep. */
import { examples, solve, sweep, type Problem, type SweepRow } from '../../src/node.js';
import { problemWith } from '../../src/sweep/study.js';
import { probeError } from '../../test/support/compare.js';
import { requireWithin, type Check } from '../check.js';
import { WITHIN } from '../reference/cases.js';
import type { Figures } from '../report.js';
import type { Job } from '../suite.js';
import { runCommand } from './command.js';

const ON_CPU = { backend: 'cpu' } as const;
/** Two solves on one grid, each to a residual of 1e-8, agree to this. */
const AGREEMENT = 3e-7;

export interface SweepCase {
  readonly name: string;
  readonly problem: Problem;
  readonly key: string;
  readonly values: string;
}

export const DIRECTIONS: SweepCase = {
  name: '36 directions on ridges',
  problem: examples.ridges,
  key: 'forcing.direction',
  values: '0:350:36',
};
/** Around the Bragg frequency. */
export const FREQUENCIES: SweepCase = {
  name: '50 frequencies on the rolls',
  problem: examples['rolls-bragg'],
  key: 'wave.omega',
  values: '0.7:0.749:50',
};

export const sweptName = ({ name }: SweepCase): string => `${name}, swept`;
export const separateName = ({ name }: SweepCase): string => `${name}, one by one`;
export const longSweepName = (count: number): string => `flexwave sweep, ${count} solves`;

/** A row that did not converge counts as wrong. */
const checkRows = (rows: readonly Pick<SweepRow, 'converged' | 'errorEstimate'>[]): Check =>
  requireWithin(
    Math.max(...rows.map(({ converged, errorEstimate }) => (converged ? (errorEstimate ?? NaN) : NaN))),
    WITHIN,
    'the error estimates',
  );

/** The sweep runs first, so it alone pays for the code's warming up. */
export function sweepJobs(chosen: SweepCase): Job[] {
  const { problem, key, values } = chosen;
  const rows: SweepRow[] = [];
  const timed = async (work: () => Promise<Check>): Promise<Figures> => {
    const start = performance.now();
    return { ...(await work()), seconds: (performance.now() - start) / 1000 };
  };
  const swept = async (): Promise<Check> => {
    for await (const row of sweep(problem, { [key]: values }, ON_CPU)) rows.push(row);
    return checkRows(rows);
  };
  const separate = async (): Promise<Check> => {
    const gaps: number[] = [];
    for (const row of rows) gaps.push(probeError(row, await solve(problemWith(problem, row.values), ON_CPU)));
    return requireWithin(rows.length > 0 ? Math.max(...gaps) : NaN, AGREEMENT, "the sweep's rows");
  };
  return [
    { name: sweptName(chosen), backend: 'cpu', measure: () => timed(swept) },
    { name: separateName(chosen), backend: 'cpu', measure: () => timed(separate) },
  ];
}

/** The command over an octave of frequencies, on automatic grids, which change on the way. */
export function longSweepJob(count: number): Job {
  const problem = { ...examples['random-4km'], grid: {} };
  const measure = (): Promise<Figures> => {
    const { stdout, ...figures } = runCommand('sweep', problem, [
      '--vary',
      `wave.omega=0.5:1:${count}`,
      '--out',
      'rows.csv',
    ]);
    const { errorEstimate } = JSON.parse(stdout) as { errorEstimate: number };
    return Promise.resolve({ ...checkRows([{ converged: true, errorEstimate }]), ...figures });
  };
  return { name: longSweepName(count), backend: 'cpu', measure };
}

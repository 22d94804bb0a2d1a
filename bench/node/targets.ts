/** The project's speed targets. Both sides of each ratio are measured in one run. */
import { paddedSize } from '../../host/kernels/padding.js';
import { CASES, TEN_TIMES_THE_AREA, type Case } from '../reference/cases.js';
import type { Plan, Row, Verdict } from '../report.js';
import type { Context, Job } from '../suite.js';
import { AWAITED_FFT, fftwJobs } from '../suites/fft.js';
import { operatorJobs } from '../suites/operator.js';
import { measureCommand } from './command.js';
import {
  DIRECTIONS,
  FREQUENCIES,
  longSweepJob,
  longSweepName,
  separateName,
  sweepJobs,
  sweptName,
  type SweepCase,
} from './sweeps.js';

/** The paper's solve of random-12km: 1660 iterations of nine transforms of 2400². */
const FLOOR = { transforms: 1660 * 9, size: 2400 };
const OPERATOR_SIZE = 500;
const PEER_SIZES = [1024, 2048];
/** The solves of a short sweep and of a long one. */
const SWEEP_LENGTHS = [100, 500];
const GIBIBYTE = 2 ** 30;

type Finding = Omit<Verdict, 'target'>;

export interface Target {
  /** Its measurements in Node. One that two targets share is made once. */
  readonly jobs?: (context: Context) => Job[];
  /** Its measurements in Chromium. */
  readonly inChromium?: Pick<Plan, 'suites' | 'sizes' | 'cases'>;
  readonly judge: (rows: readonly Row[]) => Finding[];
}

const RELATIONS = {
  'at least': (value: number, bound: number) => value >= bound,
  'at most': (value: number, bound: number) => value <= bound,
  under: (value: number, bound: number) => value < bound,
};

/** A side that is missing or wrong makes `value` NaN. */
function finding(quantity: string, value: number, relation: keyof typeof RELATIONS, bound: number): Finding {
  const goal = `${relation} ${bound}`;
  if (Number.isNaN(value)) return { quantity, goal, status: 'not measured' };
  return { quantity, goal, value, status: RELATIONS[relation](value, bound) ? 'met' : 'missed' };
}

/** The least such figure among the rows that match, or NaN unless there are some and all passed. */
function least(
  rows: readonly Row[],
  matches: (row: Row) => boolean,
  figure: 'seconds' | 'peakBytes' | 'error' = 'seconds',
): number {
  const values = rows.filter(matches).map((row) => (row.status === 'passed' ? (row[figure] ?? NaN) : NaN));
  return values.length > 0 ? Math.min(...values) : NaN;
}

const commandName = (name: string): string => `flexwave solve ${name}`;
const isNamed = (name: string) => (row: Row) => row.name === name;
const isCommand = (name: string): ((row: Row) => boolean) => isNamed(commandName(name));
const isPeer = (backend: Row['backend'], size: number) => (row: Row) =>
  !!row.peer && row.backend === backend && row.size === size;

function commandJob(name: string, chosen: Case = CASES[name]): Job {
  return { name: commandName(name), backend: 'cpu', measure: () => Promise.resolve(measureCommand(chosen)) };
}

const peakGibibytes = (rows: readonly Row[], name: string): number =>
  least(rows, isCommand(name), 'peakBytes') / GIBIBYTE;

function sweepTarget(chosen: SweepCase, gain: number): Target {
  return {
    jobs: () => sweepJobs(chosen),
    judge: (rows) => [
      finding(
        `The time of ${chosen.name} one by one, over that of their sweep`,
        least(rows, isNamed(separateName(chosen))) / least(rows, isNamed(sweptName(chosen))),
        'at least',
        gain,
      ),
    ],
  };
}

export const TARGETS: Readonly<Record<string, Target>> = {
  floor: {
    jobs: (context) => [commandJob('random-12km'), ...fftwJobs(context, FLOOR.size)],
    judge: (rows) => [
      finding(
        "The paper's FFT floor over the time of random-12km",
        (FLOOR.transforms * least(rows, isPeer('cpu', FLOOR.size))) / least(rows, isCommand('random-12km')),
        'at least',
        50,
      ),
      finding('Peak memory of random-12km, GiB', peakGibibytes(rows, 'random-12km'), 'at most', 2.5),
    ],
  },
  webgpu: {
    inChromium: { suites: ['solves'], cases: ['random-12km'] },
    judge: (rows) => [
      finding(
        'Error of random-12km on WebGPU in Chromium',
        least(rows, (row) => row.name === 'random-12km', 'error'),
        'at most',
        3e-6,
      ),
    ],
  },
  fft: {
    inChromium: { suites: ['fft'], sizes: PEER_SIZES },
    judge: (rows) =>
      PEER_SIZES.map((size) => {
        const ours = least(rows, (row) => row.name === AWAITED_FFT && row.size === size);
        return finding(
          `The fastest peer's FFT time over ours at ${size}²`,
          least(rows, isPeer('webgpu', size)) / ours,
          'at least',
          3,
        );
      }),
  },
  operator: {
    jobs: (context) => [
      ...operatorJobs(context, OPERATOR_SIZE),
      ...fftwJobs(context, paddedSize(OPERATOR_SIZE)),
    ],
    judge: (rows) => [
      finding(
        `The CPU operator at ${OPERATOR_SIZE}², in FFTW transforms of ${paddedSize(OPERATOR_SIZE)}²`,
        least(rows, (row) => row.name === 'operator') / least(rows, isPeer('cpu', paddedSize(OPERATOR_SIZE))),
        'at most',
        8,
      ),
    ],
  },
  area: {
    jobs: () => [commandJob('random-12km'), commandJob('random-38km', TEN_TIMES_THE_AREA)],
    judge: (rows) => [
      finding(
        'The time of ten times the area over that of random-12km',
        least(rows, isCommand('random-38km')) / least(rows, isCommand('random-12km')),
        'at most',
        30,
      ),
      finding('Peak memory of ten times the area, GiB', peakGibibytes(rows, 'random-38km'), 'under', 16),
    ],
  },
  bump: {
    jobs: () => [commandJob('ice-bump')],
    judge: (rows) => [
      finding('The whole command on ice-bump, s', least(rows, isCommand('ice-bump')), 'under', 1),
    ],
  },
  directions: sweepTarget(DIRECTIONS, 3),
  frequencies: sweepTarget(FREQUENCIES, 2),
  memory: {
    jobs: () => SWEEP_LENGTHS.map(longSweepJob),
    judge: (rows) => {
      const [short, long] = SWEEP_LENGTHS.map((count) =>
        least(rows, isNamed(longSweepName(count)), 'peakBytes'),
      );
      return [
        finding(
          `Peak memory of ${SWEEP_LENGTHS[1]} solves over that of ${SWEEP_LENGTHS[0]}`,
          long / short,
          'at most',
          1.15,
        ),
      ];
    },
  },
};

/** The waves that a sweep takes. */
import { scaleLinear } from 'd3-scale';
import { InputError, type Problem, type SweepValues } from '../../src/index.js';
import { axesOf } from '../../src/sweep/axes.js';
import { WAVE_KEYS, waveOf, type WaveKey } from './wave.js';

export const MOST_WAVES = 2000;
/** The usual range reaches this share of the wave's value to either side, in about so many round steps. */
const [USUAL_REACH, USUAL_STEPS] = [0.3, 30];

export interface SweepRange {
  readonly key: WaveKey;
  /** Ascending, and two or more. */
  readonly values: readonly number[];
}

/** Counts a text's values without making them, since a few characters can ask for a million. */
const countOf = (given: SweepValues): number =>
  typeof given === 'string'
    ? given.split(',').reduce((sum, item) => sum + (Math.abs(Number(item.split(':')[2])) || 1), 0)
    : given.length;

function rangeOf(key: WaveKey, given: SweepValues): SweepRange {
  const count = countOf(given);
  const miscount = new InputError(`The page sweeps from 2 to ${MOST_WAVES} waves, not ${count}.`);
  if (count > MOST_WAVES) throw miscount;
  const values = axesOf({ [`wave.${key}`]: given })[0].values.toSorted((a, b) => a - b);
  if (values.length < 2) throw miscount;
  if (values[0] <= 0) throw new InputError(`A sweep's values must be above zero, and one is ${values[0]}.`);
  return { key, values };
}

/** Even steps, with both ends. Throws an `InputError` for numbers that make no sweep. */
export function evenRange(key: WaveKey, from: number, to: number, count: number): SweepRange {
  if (![from, to].every(Number.isFinite) || from === to)
    throw new InputError('A sweep runs from one number to another. Fill in both, and make them differ.');
  if (!Number.isInteger(count) || count < 2)
    throw new InputError(`A sweep's count must be a whole number, from 2 to ${MOST_WAVES}.`);
  return rangeOf(key, `${from}:${to}:${count}`);
}

export interface Offer {
  readonly range: SweepRange;
  /** Whether it comes from the problem's `sweep` key. */
  readonly own: boolean;
  /** For the user, where the problem has that key. */
  readonly note?: string;
}

/** The waves of the problem's own `sweep` where the page can run them, and otherwise some round its wave. */
export function offerFor(problem: Problem): Offer {
  const { key, value } = waveOf(problem);
  const around = scaleLinear([(1 - USUAL_REACH) * value, (1 + USUAL_REACH) * value], [0, 1]);
  const usual = { range: { key, values: around.ticks(USUAL_STEPS) }, own: false };
  const { sweep = {} } = problem;
  const varied = WAVE_KEYS.find((each) => `wave.${each}` in sweep);
  const others = Object.keys(sweep).length > (varied ? 1 : 0) ? ' The page varies only the wave.' : '';
  if (!varied) return others ? { ...usual, note: `The problem's sweep is of other keys.${others}` } : usual;
  try {
    const range = rangeOf(varied, sweep[`wave.${varied}`]);
    return { range, own: true, note: `These are the waves of the problem's own sweep.${others}` };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { ...usual, note: `The problem's own sweep is left out. ${error.message}` };
  }
}

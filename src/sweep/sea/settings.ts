import { InputError } from '../../errors.js';
import { isRecord, show } from '../../problem/json.js';
import type { Sea } from '../statistics-types.js';
import { WIDEST_SPREAD, type Spreading } from './directions.js';

export const DEFAULTS = { gamma: 3.3, spread: 30, north: 90, frequencies: 16 };

type Rule = readonly [wanted: string, test: (value: unknown) => boolean];

const within = (value: unknown, least: number, most: number): boolean =>
  typeof value === 'number' && value >= least && value <= most;
const count = (least: number, most: number): Rule => [
  `a whole number from ${least} to ${most}`,
  (value) => Number.isInteger(value) && within(value, least, most),
];
const ANGLE: Rule = ['an angle from -360 to 360 degrees', (value) => within(value, -360, 360)];
const isPeriod = (value: unknown): boolean => within(value, 0.01, 1e5);

const RULES: Record<keyof Sea, Rule> = {
  hs: ['a height above 0 and up to 100, in m', (value) => within(value, 1e-30, 100)],
  tp: ['a period from 0.01 to 100000, in s', isPeriod],
  gamma: ['a number from 1 to 1000', (value) => within(value, 1, 1000)],
  spectrum: ["a table's file name", (value) => typeof value === 'string' && value !== ''],
  direction: ANGLE,
  spread: ['from 0 to 81 degrees', (value) => within(value, 0, WIDEST_SPREAD)],
  convention: ['"cartesian" or "nautical"', (value) => value === 'cartesian' || value === 'nautical'],
  north: ANGLE,
  frequencies: count(4, 400),
  directions: count(1, 720),
  band: [
    'two different periods from 0.01 to 100000, in s',
    (value) =>
      Array.isArray(value) &&
      value.length === 2 &&
      value.every(isPeriod) &&
      Math.abs(value[0] / value[1] - 1) > 1e-6,
  ],
};

export function checkSea(sea: Sea): void {
  const given: unknown = sea;
  if (!isRecord(given)) throw new InputError('The sea must be an object, such as { hs: 1, tp: 10 }.');
  for (const [key, value] of Object.entries(given)) {
    if (!Object.hasOwn(RULES, key))
      throw new InputError(`The sea has no key ${show(key)}. Its keys are ${Object.keys(RULES).join(', ')}.`);
    const [wanted, test] = RULES[key as keyof Sea];
    if (value !== undefined && !test(value))
      throw new InputError(`The sea's ${key} must be ${wanted}, not ${show(value)}.`);
  }
  if (sea.spectrum === undefined && (sea.hs === undefined || sea.tp === undefined))
    throw new InputError(
      'A sea needs its significant height hs and its peak period tp, or a spectrum table.',
    );
  const extra = (['hs', 'tp', 'gamma'] as const).find((key) => sea[key] !== undefined);
  if (sea.spectrum !== undefined && extra)
    throw new InputError(`A spectrum table gives the heights and periods itself. Leave out ${extra}.`);
}

/** The direction of travel, anticlockwise from +x, of one given in this convention. */
export function travelOf(direction: number, { convention, north = DEFAULTS.north }: Sea): number {
  return convention === 'nautical' ? north + 180 - direction : direction;
}

/** The spreading of a sea whose spectrum has no directions. */
export function spreadingOf(sea: Sea): Spreading & { mean: number } {
  const { direction, spread = DEFAULTS.spread } = sea;
  return { mean: direction === undefined ? 0 : travelOf(direction, sea), spread };
}

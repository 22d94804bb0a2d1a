// The varied keys, and the rows that their product makes.
import { InputError } from '../errors.js';
import { isRecord, show } from '../problem/json.js';
import { DECIMAL } from '../problem/overrides.js';
import type { SweepValues, Vary } from './types.js';

export interface Axis {
  /** With dots, as in `ice.features.0.seed`. */
  readonly key: string;
  readonly values: readonly number[];
}

export const MOST_ROWS = 1_000_000;
const FORMS = 'Give FROM:TO:COUNT, as in 0.3:0.7:41, or a list, as in 6,8,10.';

/** `count` even steps with both ends. 15 digits of the larger end drop the roundoff, so that 0.395 reads as that. */
function range(from: number, to: number, count: number): number[] {
  const scale = Math.max(Math.abs(from), Math.abs(to), Number.MIN_VALUE);
  const decimals = 14 - Math.floor(Math.log10(scale));
  return Array.from({ length: count }, (_, i) => {
    if (i === 0 || i === count - 1) return i === 0 ? from : to;
    const value = (from * (count - 1 - i) + to * i) / (count - 1);
    return decimals >= 0 && decimals <= 100 ? Number(value.toFixed(decimals)) + 0 : value;
  });
}

/** Numbers and FROM:TO:COUNT ranges, with commas between. `name` is for messages. */
export function parseValues(text: string, name: string): number[] {
  const refusal = (reason: string): InputError => new InputError(`Cannot vary ${name}: ${reason}`);
  let total = 0;
  return text.split(',').flatMap((item) => {
    const parts = item.split(':').map((part) => part.trim());
    if (![1, 3].includes(parts.length) || !parts.every((part) => DECIMAL.test(part)))
      throw refusal(`${show(item)} is neither a number nor a range. ${FORMS}`);
    const [from, to = from, count = 1] = parts.map(Number);
    if (!Number.isInteger(count) || count < (from === to ? 1 : 2))
      throw refusal(`${show(item)} must end in a count of values, a whole number from 2, not in a step.`);
    if ((total += count) > MOST_ROWS) throw refusal(`a sweep has at most ${MOST_ROWS} rows.`);
    return range(from, to, count);
  });
}

function axisOf(name: string, given: SweepValues): Axis {
  const values: unknown = typeof given === 'string' ? parseValues(given, name) : given;
  if (!Array.isArray(values) || values.length === 0 || !values.every(Number.isFinite))
    throw new InputError(`Cannot vary ${name}: it needs one or more finite numbers. ${FORMS}`);
  const seen = new Set<number>();
  for (const value of values as number[]) {
    if (seen.has(value)) throw new InputError(`Cannot vary ${name}: ${value} comes twice. Give it once.`);
    seen.add(value);
  }
  return { key: name.replace(/\[(\d+)\]/g, '.$1'), values: [...seen] };
}

/** Takes pairs, so that a key that is given twice can be refused. */
export function axesOf(vary: Vary | readonly (readonly [string, SweepValues])[]): Axis[] {
  const pairs = (isRecord(vary) ? Object.entries(vary) : vary) as [string, SweepValues][];
  if (!Array.isArray(pairs) || pairs.length === 0)
    throw new InputError('A sweep needs a key to vary, such as wave.omega, with its values.');
  const axes = pairs.map(([key, values]) => axisOf(key, values));
  // One key of `wave` replaces the others.
  const slots = axes.map(({ key }) => (key.startsWith('wave.') ? 'The wave' : key));
  const twice = slots.find((slot, i) => slots.indexOf(slot) < i);
  if (twice) throw new InputError(`${twice} is varied twice. Give all its values under one key.`);
  if (rowCount(axes) > MOST_ROWS)
    throw new InputError(`The sweep has ${rowCount(axes)} rows, and the limit is ${MOST_ROWS}. Vary less.`);
  return axes;
}

/** Whether a key leaves the equation's operator as it is. */
export const isExcitationKey = (key: string): boolean => /^(forcing|probes|output)\./.test(key);

/** The least and the greatest value. */
export const endsOf = ({ values }: Axis): number[] =>
  [Math.min, Math.max].map((pick) => values.reduce((a, b) => pick(a, b)));

export const rowCount = (axes: readonly Axis[]): number =>
  axes.reduce((count, { values }) => count * values.length, 1);

/** A row's place along each axis. The last axis runs fastest. */
export function placesOf(axes: readonly Axis[], index: number): number[] {
  const places: number[] = [];
  for (let axis = axes.length - 1, rest = index; axis >= 0; axis--) {
    const { length } = axes[axis].values;
    places[axis] = rest % length;
    rest = Math.floor(rest / length);
  }
  return places;
}

export function valuesAt(axes: readonly Axis[], index: number): Record<string, number> {
  const places = placesOf(axes, index);
  return Object.fromEntries(axes.map(({ key, values }, axis) => [key, values[places[axis]]]));
}

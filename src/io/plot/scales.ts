import { scaleLog } from 'd3-scale';
import type { Interval } from '../../grid.js';
import { type Tick, ticksFor } from './axes.js';
import { significant } from './numbers.js';

/** The digits that a decade of a logarithmic axis labels, by the least pixels that it needs for them. */
const DECADE_TICKS = [
  { pixels: 750, digits: [1, 1.5, 2, 3, 4, 5, 6, 8] },
  { pixels: 480, digits: [1, 2, 3, 5, 7] },
  { pixels: 170, digits: [1, 2, 5] },
] as const;

/** An axis of a plot. */
export interface Scale {
  /** From 0 at the axis's start to 1 at its end. */
  readonly place: (value: number) => number;
  readonly ticks: readonly Tick[];
}

/** Wider at each end by that share of its length, or of its value where it has no length. */
export function padded([from, to]: Interval, share: number): Interval {
  const margin = share * (to - from || Math.abs(to) || 1);
  return [from - margin, to + margin];
}

export function linearScale([from, to]: Interval, pixels: number, direction: 'across' | 'up'): Scale {
  return { place: (value) => (value - from) / (to - from), ticks: ticksFor([from, to], pixels, direction) };
}

/** A linear scale whose ticks are at whole numbers only. */
export function wholeScale([from, to]: Interval, pixels: number, direction: 'across' | 'up'): Scale {
  const { place, ticks } = linearScale([from, to], pixels, direction);
  const values = ticks.map(({ at }) => from + at * (to - from));
  const whole = values.filter((value) => Math.abs(value - Math.round(value)) < 0.01).map(Math.round);
  return { place, ticks: whole.map((value) => ({ at: place(value), label: String(value) })) };
}

export function logarithmicScale([from, to]: Interval, pixels: number): Scale {
  const place = scaleLog([from, to], [0, 1]);
  const [first, last] = [Math.floor(Math.log10(from)), Math.ceil(Math.log10(to))];
  const stride = Math.ceil((last - first) / 8);
  const digits = DECADE_TICKS.find((each) => pixels / Math.log10(to / from) >= each.pixels)?.digits ?? [1];
  const ticks: Tick[] = [];
  for (let power = first; power <= last; power += stride) {
    for (const digit of digits) {
      const value = digit * 10 ** power;
      ticks.push({ at: place(value), label: power > 5 ? `${digit}e${power}` : significant(value, 2) });
    }
  }
  return { place, ticks: ticks.filter(({ at }) => at >= 0 && at <= 1) };
}

import { scaleLinear } from 'd3-scale';
import type { Box, Interval } from '../../grid.js';
import { type Frame, line, text, textWidth, TYPE } from './svg.js';

const TICK_LENGTH = 7;
const LABEL_GAP = TICK_LENGTH + 5;
/** From the middle of a digit down to its baseline. */
const HALF_DIGIT = 0.36 * TYPE.tick;
/** The room that `bottomAxis` takes under a frame. */
export const BOTTOM_AXIS_HEIGHT = 76;

export interface Tick {
  /** From 0 at the range's start to 1 at its end. */
  readonly at: number;
  readonly label: string;
}

/** Round values, as many as can be read along an axis of that many pixels. */
export function ticksFor(range: Interval, pixels: number, direction: 'across' | 'up'): Tick[] {
  const scale = scaleLinear(range, [0, 1]);
  const largest = Math.max(...range.map(Math.abs));
  const specifier = largest < 1e-2 || largest >= 1e6 ? '~e' : 'f';
  const about = (count: number): Tick[] => {
    const format = scale.tickFormat(count, specifier);
    const label = (value: number): string => (value === 0 ? '0' : format(value).replace('e+', 'e'));
    return scale.ticks(count).map((value) => ({ at: scale(value), label: label(value) }));
  };
  for (let count = Math.max(3, Math.round(pixels / 100)); count > 1; count--) {
    const ticks = about(count);
    const needed = TYPE.tick + (direction === 'across' ? labelWidth(ticks) : TYPE.tick / 2);
    if (ticks.length < 2 || (ticks[1].at - ticks[0].at) * pixels >= needed) return ticks;
  }
  return about(1);
}

function labelWidth(ticks: readonly Tick[]): number {
  return Math.max(0, ...ticks.map(({ label }) => textWidth(label, TYPE.tick)));
}

/** Kilometres for a large region or a distant one, else metres. */
export function lengthUnit({ x, y }: Box): { name: string; metres: number } {
  const reach = Math.max(...[...x, ...y].map(Math.abs));
  return reach >= 2000 ? { name: 'km', metres: 1000 } : { name: 'm', metres: 1 };
}

/** Without a title it has marks alone, for a frame that shares the axis of the one below. */
export function bottomAxis(frame: Frame, ticks: readonly Tick[], title?: string): string {
  const y = frame.top + frame.height;
  const centred = { 'text-anchor': 'middle' };
  const marks = ticks.map(({ at, label }) => {
    const x = frame.left + at * frame.width;
    const number = text(label, x, y + LABEL_GAP + 2 * HALF_DIGIT + 2, TYPE.tick, centred);
    return line(x, y, x, y + TICK_LENGTH) + (title ? number : '');
  });
  return (
    marks.join('') + (title ? text(title, frame.left + frame.width / 2, y + 62, TYPE.label, centred) : '')
  );
}

/** The room that `sideTicks` takes beside a frame. */
export function sideTicksWidth(ticks: readonly Tick[]): number {
  return Math.ceil(LABEL_GAP + labelWidth(ticks));
}

export function sideTicks(frame: Frame, side: 'left' | 'right', ticks: readonly Tick[]): string {
  const [edge, outward, anchor] =
    side === 'left' ? [frame.left, -1, 'end'] : [frame.left + frame.width, 1, 'start'];
  const marks = ticks.map(({ at, label }) => {
    const y = frame.top + (1 - at) * frame.height;
    const number = text(label, edge + outward * LABEL_GAP, y + HALF_DIGIT, TYPE.tick, {
      'text-anchor': anchor,
    });
    return line(edge, y, edge + outward * TICK_LENGTH, y) + number;
  });
  return marks.join('');
}

/** The room that `leftAxis` takes beside a frame. */
export function leftAxisWidth(ticks: readonly Tick[]): number {
  return sideTicksWidth(ticks) + 1.5 * TYPE.label;
}

export function leftAxis(frame: Frame, ticks: readonly Tick[], title: string): string {
  const centre = frame.left - leftAxisWidth(ticks) + 0.6 * TYPE.label;
  const transform = `translate(${centre} ${frame.top + frame.height / 2}) rotate(-90)`;
  const style = { 'text-anchor': 'middle', transform };
  return sideTicks(frame, 'left', ticks) + text(title, 0, 0.3 * TYPE.label, TYPE.label, style);
}

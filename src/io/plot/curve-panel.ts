import { scaleLog } from 'd3-scale';
import type { Interval } from '../../grid.js';
import { BOTTOM_AXIS_HEIGHT, bottomAxis, sideTicks, type Tick, ticksFor } from './axes.js';
import type { Panel } from './figure.js';
import { significant } from './numbers.js';
import { element, type Frame, outline, text, textWidth, TYPE } from './svg.js';

export const TITLE_HEIGHT = 46;
export const CURVE_COLOURS = ['#1f5fa8', '#c8551b'] as const;
export const GUIDE_STYLE = { fill: 'none', stroke: '#d5dae1', 'stroke-width': 1 } as const;
const FRAME: Frame = { left: 96, top: TITLE_HEIGHT, width: 520, height: 440 };
/** Positive values that span more than this ratio get a logarithmic axis. */
const LOGARITHMIC_FROM = 20;
/** More points than this are drawn as a line alone. */
const MOST_DOTS = 30;

export interface Curve {
  /** For the legend, which only several curves get. */
  readonly label?: string;
  readonly values: readonly number[];
}

export interface CurvePanel {
  /** Both with the unit. */
  readonly title: string;
  readonly xTitle: string;
  /** Ascending. */
  readonly x: readonly number[];
  readonly curves: readonly Curve[];
}

interface Axis {
  /** From 0 at the axis's start to 1 at its end. */
  readonly place: (value: number) => number;
  readonly ticks: readonly Tick[];
}

function logarithmicAxis([least, greatest]: Interval): Axis {
  const scale = scaleLog([least / 1.15, greatest * 1.15], [0, 1]);
  const [first, last] = [Math.floor(Math.log10(least)), Math.ceil(Math.log10(greatest))];
  const stride = Math.ceil((last - first) / 7);
  const ticks: Tick[] = [];
  for (let power = first; power <= last; power += stride) {
    for (const digit of greatest / least < 500 ? [1, 2, 5] : [1]) {
      const value = digit * 10 ** power;
      ticks.push({ at: scale(value), label: power > 5 ? `${digit}e${power}` : significant(value, 1) });
    }
  }
  return { place: scale, ticks: ticks.filter(({ at }) => at >= 0 && at <= 1) };
}

function axisFor(values: readonly number[], pixels: number, direction: 'across' | 'up'): Axis {
  const [least, greatest] = [Math.min(...values), Math.max(...values)];
  if (least > 0 && greatest > LOGARITHMIC_FROM * least) return logarithmicAxis([least, greatest]);
  const margin = 0.04 * (greatest - least || Math.abs(greatest) || 1);
  const [from, to] = [least - margin, greatest + margin];
  return { place: (value) => (value - from) / (to - from), ticks: ticksFor([from, to], pixels, direction) };
}

/** Pixels as the `points` of a polyline or a polygon. */
export function pointList(points: readonly (readonly number[])[]): string {
  return points.map((point) => point.map((part) => part.toFixed(1)).join(',')).join(' ');
}

/** One or two curves against a shared abscissa. */
export function curvePanel({ title, xTitle, x, curves }: CurvePanel): Panel {
  const { left, top, width, height } = FRAME;
  const across = axisFor(x, width, 'across');
  const up = axisFor(
    curves.flatMap(({ values }) => values),
    height,
    'up',
  );
  const pixel = (u: number, v: number): number[] => [left + u * width, top + (1 - v) * height];
  const guides = [
    ...across.ticks.map(({ at }) => [pixel(at, 0), pixel(at, 1)]),
    ...up.ticks.map(({ at }) => [pixel(0, at), pixel(1, at)]),
  ].map((ends) => element('polyline', { points: pointList(ends), ...GUIDE_STYLE }));
  let legendEnd = left + width;
  const drawn = curves.map(({ label = '', values }, index) => {
    const colour = CURVE_COLOURS[index];
    const points = values.map((value, i) => pixel(across.place(x[i]), up.place(value)));
    const dots = points.length > MOST_DOTS ? [] : points;
    const legend = text(label, legendEnd, 30, TYPE.label, { fill: colour, 'text-anchor': 'end' });
    legendEnd -= textWidth(label, TYPE.label) + 16;
    return [
      element('polyline', { points: pointList(points), fill: 'none', stroke: colour, 'stroke-width': 3 }),
      ...dots.map(([cx, cy]) => element('circle', { cx, cy, r: 5, fill: colour })),
      legend,
    ].join('');
  });
  const markup = [
    text(title, left, 30, TYPE.title, { 'font-weight': 700 }),
    ...guides,
    ...drawn,
    outline(FRAME),
    bottomAxis(FRAME, across.ticks, xTitle),
    sideTicks(FRAME, 'left', up.ticks),
  ].join('');
  return { width: left + width, height: top + height + BOTTOM_AXIS_HEIGHT, markup };
}

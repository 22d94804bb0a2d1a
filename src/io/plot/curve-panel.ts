import { BOTTOM_AXIS_HEIGHT, bottomAxis, sideTicks } from './axes.js';
import type { Panel } from './figure.js';
import type { Scale } from './scales.js';
import {
  cross,
  element,
  type Frame,
  outline,
  panelTitle,
  text,
  textWidth,
  TITLE_HEIGHT,
  TYPE,
} from './svg.js';

export const CURVE_COLOURS = [
  '#1f5fa8',
  '#c8551b',
  '#1b8a6b',
  '#8e4fa8',
  '#c99700',
  '#3b3f46',
  '#4fb0dc',
  '#dc6fa4',
] as const;
export const GUIDE_STYLE = { fill: 'none', stroke: '#d5dae1', 'stroke-width': 1 } as const;
/** More points than this are drawn as a line alone, or as small dots. */
const MOST_DOTS = 30;
/** More points than this get a fine line, so that narrow peaks stay apart. */
const MOST_FOR_BOLD_LINE = 200;
/** The room under a frame that shares its abscissa with the one below. */
const SHARED_AXIS_HEIGHT = 14;

export interface Curve {
  /** Written beside the title, in the curve's colour. */
  readonly label?: string;
  /** NaN leaves a gap. */
  readonly values: readonly number[];
}

export interface CurvePanel {
  /** Both with the unit. A panel without `xTitle` shares the abscissa of the one below. */
  readonly title: string;
  readonly xTitle?: string;
  readonly size: Omit<Frame, 'top'>;
  readonly across: Scale;
  readonly up: Scale;
  /** Ascending. */
  readonly x: readonly number[];
  /** At most one for each of `CURVE_COLOURS`. */
  readonly curves: readonly Curve[];
  /** Dots without lines, where nothing lies between one abscissa and the next. */
  readonly discrete?: boolean;
  /** Abscissae to mark with a cross. */
  readonly crosses?: readonly number[];
}

/** Pixels as the `points` of a polyline or a polygon. */
export function pointList(points: readonly (readonly number[])[]): string {
  return points.map((point) => point.map((part) => part.toFixed(1)).join(',')).join(' ');
}

/** A line through each unbroken run of pixels. A pixel between two gaps is a dot. */
function drawCurve(points: readonly number[][], colour: string, discrete: boolean): string {
  const runs: number[][][] = [[]];
  for (const point of points) {
    const known = Number.isFinite(point[1]);
    if (known) runs[runs.length - 1].push(point);
    if (!known || discrete) runs.push([]);
  }
  const few = points.length <= MOST_DOTS;
  const width = points.length > MOST_FOR_BOLD_LINE ? 2 : 3;
  const style = { fill: 'none', stroke: colour, 'stroke-width': width, 'stroke-linejoin': 'round' };
  const dot = ([cx, cy]: number[]): string => element('circle', { cx, cy, r: few ? 5 : 3, fill: colour });
  return runs
    .flatMap((run) => [
      run.length > 1 ? element('polyline', { points: pointList(run), ...style }) : '',
      ...(few || run.length === 1 ? run.map(dot) : []),
    ])
    .join('');
}

/** Curves against a shared abscissa. */
export function curvePanel(panel: CurvePanel): Panel {
  const { title, xTitle, across, up, x, curves, discrete = false, crosses = [] } = panel;
  const frame = { ...panel.size, top: TITLE_HEIGHT };
  const { left, top, width, height } = frame;
  const pixel = (u: number, v: number): number[] => [left + u * width, top + (1 - v) * height];
  const guides = [
    ...across.ticks.map(({ at }) => [pixel(at, 0), pixel(at, 1)]),
    ...up.ticks.map(({ at }) => [pixel(0, at), pixel(1, at)]),
  ].map((ends) => element('polyline', { points: pointList(ends), ...GUIDE_STYLE }));
  let legendEnd = left + width;
  const drawn = curves.map(({ label = '', values }, index) => {
    const colour = CURVE_COLOURS[index];
    const points = values.map((value, i) => pixel(across.place(x[i]), up.place(value)));
    const legend = text(label, legendEnd, 30, TYPE.label, { fill: colour, 'text-anchor': 'end' });
    legendEnd -= textWidth(label, TYPE.label) + 16;
    return drawCurve(points, colour, discrete) + legend;
  });
  const crossed = new Set(crosses.map((value) => Math.round(left + across.place(value) * width)));
  const markup = [
    panelTitle(title, frame),
    ...guides,
    ...drawn,
    outline(frame),
    bottomAxis(frame, across.ticks, xTitle),
    sideTicks(frame, 'left', up.ticks),
    ...[...crossed].map((at) => cross(at, top + height)),
  ].join('');
  return {
    width: left + width,
    height: top + height + (xTitle ? BOTTOM_AXIS_HEIGHT : SHARED_AXIS_HEIGHT),
    markup,
  };
}

import { scaleLinear, type ScaleLinear } from 'd3-scale';
import type { SweepRow } from '../../../src/index.js';
import { significant } from '../../../src/io/plot/numbers.js';
import { magnitudeOf, WAVE_UNITS, type Curve, type Display } from '../../model/index.js';
import { svg } from '../dom.js';

type Scale = ScaleLinear<number, number>;

/** A probe that the curve has: its place among the scene's probes, and in the rows. */
export interface Line {
  readonly probe: number;
  readonly column: number;
  readonly colour: string;
}

export interface Chart {
  readonly curve: Curve;
  readonly lines: readonly Line[];
  readonly field: Display['field'];
  /** The wave on the picture, in the curve's unit. */
  readonly shown: number;
}

/** These are all in CSS pixels. */
const MARGIN = { left: 46, right: 14, top: 24, bottom: 38 };
const TICK_SPACING = { across: 75, up: 45 };
/** Rows any closer than this get no dots. */
const DOT_SPACING = 7;

const label = (text: string, x: number, y: number, anchor: string, name = ''): SVGElement =>
  svg('text', { class: name, x, y, 'text-anchor': anchor }, text);
const rule = (name: string, x1: number, y1: number, x2: number, y2: number): SVGElement =>
  svg('line', { class: name, x1, y1, x2, y2 });
const crisp = (pixel: number): number => Math.floor(pixel) + 0.5;

function axes({ curve, field }: Chart, x: Scale, y: Scale, rungs: number): SVGElement[] {
  const [[left, right], [bottom, top]] = [x.range(), y.range()];
  const { name, symbol, unit } = WAVE_UNITS[curve.key];
  return [
    ...y
      .ticks(rungs)
      .flatMap((value) => [
        rule(value ? 'grid' : 'axis', left, crisp(y(value)), right, crisp(y(value))),
        label(significant(value, 6), left - 6, y(value) + 4, 'end'),
      ]),
    ...x
      .ticks(Math.max(2, (right - left) / TICK_SPACING.across))
      .flatMap((value) => [
        rule('axis', crisp(x(value)), bottom, crisp(x(value)), bottom + 5),
        label(significant(value, 10), x(value), bottom + 17, 'middle'),
      ]),
    label(`${name} ${symbol} (${unit})`, (left + right) / 2, bottom + 34, 'middle'),
    label(`${field === 'total' ? 'Total' : 'Scattered'} |φ| (m²/s)`, 0, top - 12, 'start', 'title'),
  ];
}

/** A cross for a row with no converged answer, and a triangle for one with a warning, on the axis. */
function flags({ values, rows }: Curve, x: Scale, bottom: number): SVGElement[] {
  const flag = (name: string, shape: string, has: (row: SweepRow) => boolean): SVGElement => {
    const places = rows.filter(has).map(({ index }) => `M${x(values[index]).toFixed(1)},${bottom}${shape}`);
    return svg('path', { class: name, d: places.join('') });
  };
  return [
    flag('warned', 'm-3,0l3,-6l3,6z', ({ converged, warnings }) => converged && warnings.length > 0),
    flag('failed', 'm-4,-4l8,8m0,-8l-8,8', ({ converged }) => !converged),
  ];
}

export interface Drawing {
  /** From a wave to its pixel. */
  readonly x: Scale;
  /** What marks a row under the pointer. */
  cursorAt(row: SweepRow): SVGElement[];
}

/** Draws a line a probe, which breaks at each row that did not converge. */
export function drawChart(host: SVGElement, chart: Chart, width: number, height: number): Drawing {
  const { curve, lines, field, shown } = chart;
  const { values, rows } = curve;
  const [top, bottom] = [MARGIN.top, height - MARGIN.bottom];
  const heightOf = (row: SweepRow, { column }: Line): number => magnitudeOf(row.probes[column], field);
  const solved = rows.filter(({ converged }) => converged);
  const peak = Math.max(0, ...solved.map((row) => Math.max(...lines.map((line) => heightOf(row, line)))));
  const rungs = Math.max(2, (bottom - top) / TICK_SPACING.up);
  const [first, last] = [values[0], values[values.length - 1]];
  const x = scaleLinear([first, last], [MARGIN.left, width - MARGIN.right]);
  const y = scaleLinear([0, peak || 1], [bottom, top]).nice(rungs);
  const pointOf = (row: SweepRow, line: Line): string =>
    `${x(values[row.index]).toFixed(1)},${y(heightOf(row, line)).toFixed(1)}`;
  // A dot is a stroke of no length, with round caps.
  const dots = (name: string, line: Line, some: readonly SweepRow[]): SVGElement =>
    svg('path', {
      class: name,
      stroke: line.colour,
      d: some.map((row) => `M${pointOf(row, line)}h0`).join(''),
    });
  const joined = (at: number): boolean => rows[at]?.converged ?? false;
  const roomy = (x(last) - x(first)) / values.length >= DOT_SPACING;
  const dotted = solved.filter(({ index }) => roomy || !(joined(index - 1) || joined(index + 1)));

  host.replaceChildren(
    ...axes(chart, x, y, rungs),
    ...(shown >= first && shown <= last
      ? [
          rule('shown', x(shown), top, x(shown), bottom),
          svg('path', { class: 'pointer', d: `M${x(shown)},${top + 2}l-5,-8h10z` }),
        ]
      : []),
    ...lines.flatMap((line) => {
      const steps = solved.map((row) => `${joined(row.index - 1) ? 'L' : 'M'}${pointOf(row, line)}`);
      return [
        svg('path', { class: 'line', stroke: line.colour, d: steps.join('') }),
        dots('dots', line, dotted),
      ];
    }),
    ...flags(curve, x, bottom),
  );
  return {
    x,
    cursorAt: (row) => [
      rule('cursor', x(values[row.index]), top, x(values[row.index]), bottom),
      ...(row.converged ? lines.map((line) => dots('picked', line, [row])) : []),
    ],
  };
}

import { scaleLinear, scaleLog } from 'd3-scale';
import type { Progress } from '../../src/index.js';
import { svg } from './dom.js';

/** In the units of the element's view box. */
const FRAME = { left: 34, right: 242, top: 7, bottom: 60 };
const FEWEST_STEPS = 10;

/** Draws the residual, on a logarithmic axis, against the iteration, with the tolerance dashed. */
export function drawResiduals(
  host: SVGElement,
  history: readonly Pick<Progress, 'iterations' | 'residual'>[],
  tolerance: number,
): void {
  const { left, right, top, bottom } = FRAME;
  const steps = Math.max(FEWEST_STEPS, history.at(-1)?.iterations ?? 0);
  const x = scaleLinear([0, steps], [left, right]).nice(4);
  const y = scaleLog([1, tolerance / 10], [top, bottom]).clamp(true);
  const decades = Math.round(Math.log10(tolerance));
  const rule = (value: number, name: string): SVGElement =>
    svg('line', { class: name, x1: left, x2: right, y1: y(value), y2: y(value) });
  const label = (text: string, atX: number, atY: number, anchor: string): SVGElement =>
    svg('text', { x: atX, y: atY + 3, 'text-anchor': anchor }, text);
  const points = history.map(
    ({ iterations, residual }) => `${x(iterations)},${y(Math.max(residual, Number.MIN_VALUE))}`,
  );

  host.replaceChildren(
    rule(1, 'rule'),
    rule(tolerance / 10, 'rule'),
    rule(tolerance, 'tolerance'),
    ...[0, Math.round(decades / 2), decades].map((power) =>
      label(power ? `1e${power}` : '1', left - 5, y(10 ** power), 'end'),
    ),
    ...x.ticks(4).map((step) => label(String(step), x(step), bottom + 9, 'middle')),
    label('residual by iteration', right, top + 9, 'end'),
    svg('polyline', { points: points.join(' ') }),
  );
}

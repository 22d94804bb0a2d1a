import type { Interval } from '../../grid.js';
import { sideTicks, sideTicksWidth, ticksFor } from './axes.js';
import { colourise, type ColourScale } from './colour-maps.js';
import { image } from './image.js';
import { element, INK, outline } from './svg.js';

/** Between a frame and its colour bar. */
export const BAR_GAP = 18;
const THICKNESS = 22;
const POINT_LENGTH = 18;
/** Values beyond the range by less than this share of it are resampling error, and earn no pointed end. */
const OVERSHOOT = 0.02;

export interface ColourBar {
  readonly scale: ColourScale;
  /** Of the values shown. The bar has a pointed end where they pass its range. */
  readonly extent: Interval;
  readonly height: number;
}

export function colourBarWidth({ scale, height }: ColourBar): number {
  return THICKNESS + sideTicksWidth(ticksFor(scale.range, height, 'up'));
}

/** An upright colour bar with its numbers on the right. */
export function colourBar({ scale, extent, height }: ColourBar, left: number, top: number): string {
  const [low, high] = scale.range;
  const slack = OVERSHOOT * (high - low);
  const below = extent[0] < low - slack ? POINT_LENGTH : 0;
  const above = extent[1] > high + slack ? POINT_LENGTH : 0;
  const frame = { left, top: top + above, width: THICKNESS, height: height - above - below };
  const values = new Float64Array(frame.height).map(
    (_, i) => low + ((i + 0.5) * (high - low)) / frame.height,
  );
  const point = (value: number, base: number, tip: number): string =>
    element('polygon', {
      points: `${left},${base} ${left + THICKNESS / 2},${tip} ${left + THICKNESS},${base}`,
      fill: `rgb(${colourise([value], scale).join()})`,
      stroke: INK,
    });
  return [
    image({ width: 1, height: frame.height, values }, scale, frame),
    above ? point(high, frame.top, top) : '',
    below ? point(low, frame.top + frame.height, top + height) : '',
    outline(frame),
    sideTicks(frame, 'right', ticksFor(scale.range, height, 'up')),
  ].join('');
}

import { BOTTOM_AXIS_HEIGHT, bottomAxis, leftAxis, leftAxisWidth, type Tick } from './axes.js';
import { BAR_GAP, colourBar, colourBarWidth } from './colour-bar.js';
import type { ColourScale } from './colour-maps.js';
import type { Panel } from './figure.js';
import { image } from './image.js';
import { extent } from './ranges.js';
import type { Plane } from './resample.js';
import { type Frame, outline, panelTitle, textWidth, TITLE_HEIGHT, TYPE } from './svg.js';

interface Side {
  readonly title: string;
  readonly ticks: readonly Tick[];
}

export interface ColourPanel {
  /** With the unit. */
  readonly title: string;
  /** One value a pixel. */
  readonly plane: Plane;
  readonly scale: ColourScale;
  readonly across: Side;
  readonly up: Side;
  /** Values above this are hatched. */
  readonly hatchAbove?: number;
  /** The markup to draw over the plane. */
  readonly overlay: (frame: Frame) => string;
}

/** A plane in colour, with its title, axes and, if it has any values, a colour bar. */
export function colourPanel({ title, plane, scale, across, up, hatchAbove, overlay }: ColourPanel): Panel {
  const { width, height, values } = plane;
  const frame = { left: leftAxisWidth(up.ticks), top: TITLE_HEIGHT, width, height };
  const bar = { scale, extent: extent(values), height };
  const contentWidth = Math.max(width + BAR_GAP + colourBarWidth(bar), textWidth(title, TYPE.title));
  return {
    width: frame.left + Math.ceil(contentWidth),
    height: TITLE_HEIGHT + height + BOTTOM_AXIS_HEIGHT,
    markup: [
      panelTitle(title, frame),
      image(plane, scale, frame, hatchAbove),
      outline(frame),
      bottomAxis(frame, across.ticks, across.title),
      leftAxis(frame, up.ticks, up.title),
      values.some(Number.isFinite) ? colourBar(bar, frame.left + width + BAR_GAP, frame.top) : '',
      overlay(frame),
    ].join(''),
  };
}

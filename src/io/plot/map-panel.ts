import { scaleLinear } from 'd3-scale';
import type { Box, Interval } from '../../grid.js';
import { BOTTOM_AXIS_HEIGHT, bottomAxis, lengthUnit, leftAxis, leftAxisWidth, ticksFor } from './axes.js';
import { colourBar, colourBarWidth } from './colour-bar.js';
import type { ColourScale } from './colour-maps.js';
import type { Panel } from './figure.js';
import { image } from './image.js';
import { extent } from './ranges.js';
import type { Plane } from './resample.js';
import { element, type Frame, INK, outline, rectangle, text, textWidth, TYPE } from './svg.js';

const TITLE_HEIGHT = 46;
const BAR_GAP = 18;
/** More markers than this are drawn small and without labels. */
const MOST_LABELS = 12;

export interface Marker {
  readonly x: number;
  readonly y: number;
  readonly label: string;
}

export interface MapPanel {
  /** With the unit. */
  readonly title: string;
  /** One value a pixel. */
  readonly plane: Plane;
  readonly scale: ColourScale;
  /** Where the plane lies, in metres. */
  readonly box: Box;
  readonly markers: readonly Marker[];
  /** A region inside the box, drawn dashed. */
  readonly crop?: Box;
  /** Values above this are hatched. */
  readonly hatchAbove?: number;
}

/** From metres to pixels. */
function placing(box: Box, { left, top, width, height }: Frame): ((metres: number) => number)[] {
  return [
    scaleLinear(box.x, [left, left + width]).clamp(true),
    scaleLinear(box.y, [top + height, top]).clamp(true),
  ];
}

function drawCrop({ crop, box }: MapPanel, frame: Frame): string {
  if (!crop) return '';
  const [across, up] = placing(box, frame);
  const [left, top] = [across(crop.x[0]), up(crop.y[1])];
  const edge = { left, top, width: across(crop.x[1]) - left, height: up(crop.y[0]) - top };
  // Dark dashes on a light line show on any colour.
  const stroke = { fill: 'none', 'stroke-width': 2 };
  return (
    rectangle(edge, { ...stroke, stroke: 'white' }) +
    rectangle(edge, { ...stroke, stroke: INK, 'stroke-dasharray': '8 8' })
  );
}

function drawMarkers({ markers, box }: MapPanel, frame: Frame): string {
  const { left, top, width } = frame;
  const [across, up] = placing(box, frame);
  const few = markers.length <= MOST_LABELS;
  const halo = { stroke: 'white', 'stroke-width': 4, 'stroke-linejoin': 'round', 'paint-order': 'stroke' };
  const draw = ({ x, y, label }: Marker): string => {
    const [cx, cy] = [across(x), up(y)];
    const dot = element('circle', {
      cx,
      cy,
      r: few ? 6 : 3.5,
      fill: 'white',
      stroke: INK,
      'stroke-width': few ? 2 : 1,
    });
    if (!few) return dot;
    // Labels turn inward at the frame's edges.
    const labelX = cx + 40 > left + width ? cx - 9 - textWidth(label, TYPE.tick) : cx + 9;
    return (
      dot + text(label, labelX, cy - 30 < top ? cy + 24 : cy - 8, TYPE.tick, { ...halo, 'font-weight': 700 })
    );
  };
  return markers.map(draw).join('');
}

/** A field over a region, with its title, axes, colour bar and markers. */
export function mapPanel(map: MapPanel): Panel {
  const { plane, scale, box } = map;
  const { width, height } = plane;
  const { name, metres } = lengthUnit(box);
  const inUnits = ([from, to]: Interval): Interval => [from / metres, to / metres];
  const yTicks = ticksFor(inUnits(box.y), height, 'up');
  const frame = { left: leftAxisWidth(yTicks), top: TITLE_HEIGHT, width, height };
  const bar = { scale, extent: extent(plane.values), height };
  const contentWidth = Math.max(width + BAR_GAP + colourBarWidth(bar), textWidth(map.title, TYPE.title));
  return {
    width: frame.left + Math.ceil(contentWidth),
    height: TITLE_HEIGHT + height + BOTTOM_AXIS_HEIGHT,
    markup: [
      text(map.title, frame.left, TITLE_HEIGHT - 16, TYPE.title, { 'font-weight': 700 }),
      image(plane, scale, frame, map.hatchAbove),
      outline(frame),
      bottomAxis(frame, ticksFor(inUnits(box.x), width, 'across'), `x (${name})`),
      leftAxis(frame, yTicks, `y (${name})`),
      colourBar(bar, frame.left + width + BAR_GAP, frame.top),
      drawCrop(map, frame),
      drawMarkers(map, frame),
    ].join(''),
  };
}

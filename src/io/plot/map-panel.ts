import { scaleLinear } from 'd3-scale';
import type { Box, Interval } from '../../grid.js';
import { lengthUnit, ticksFor } from './axes.js';
import { colourPanel, type ColourPanel } from './colour-panel.js';
import type { Panel } from './figure.js';
import { element, type Frame, INK, rectangle, text, textWidth, TYPE } from './svg.js';

/** More markers than this are drawn small and without labels. */
const MOST_LABELS = 12;

export interface Marker {
  readonly x: number;
  readonly y: number;
  readonly label: string;
}

export interface MapPanel extends Omit<ColourPanel, 'across' | 'up' | 'overlay'> {
  /** Where the plane lies, in metres. */
  readonly box: Box;
  readonly markers: readonly Marker[];
  /** A region inside the box, drawn dashed. */
  readonly crop?: Box;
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
  const { plane, box } = map;
  const { name, metres } = lengthUnit(box);
  const inUnits = ([from, to]: Interval): Interval => [from / metres, to / metres];
  return colourPanel({
    ...map,
    across: { title: `x (${name})`, ticks: ticksFor(inUnits(box.x), plane.width, 'across') },
    up: { title: `y (${name})`, ticks: ticksFor(inUnits(box.y), plane.height, 'up') },
    overlay: (frame) => drawCrop(map, frame) + drawMarkers(map, frame),
  });
}

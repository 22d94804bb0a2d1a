import type { Interval } from '../../grid.js';
import { edgesOf, type Overview } from '../overview.js';
import type { Raster } from '../raster.js';
import { metresPer } from '../read/units.js';
import { BOTTOM_AXIS_HEIGHT, bottomAxis, leftAxis, leftAxisWidth, type Tick, ticksFor } from './axes.js';
import { BAR_GAP, colourBar, colourBarWidth } from './colour-bar.js';
import { captionFrom, figure } from './figure.js';
import { image } from './image.js';
import { significant } from './numbers.js';
import { extent, visibleRange } from './ranges.js';
import type { Size } from './resample.js';
import { outline } from './svg.js';

/** The most pixels that the map may take, and the fewest along a side. */
const ROOM = { width: 1200, height: 900, least: 200 } as const;
const TOP = 12;
const LONGEST_HEADING = 70;
/** Coordinates in metres that reach this far are labelled in kilometres. */
const KILOMETRES_FROM = 1e4;

/** The map's size in the picture, in pixels. */
export function rasterPixels({ nx, ny, dx, dy }: Raster): Size {
  const [across, up] = [nx * dx, ny * dy];
  const scale = Math.min(ROOM.width / across, ROOM.height / up);
  const side = (length: number): number => Math.max(ROOM.least, Math.round(scale * length));
  return { width: side(across), height: side(up) };
}

function axisUnit(raster: Raster): { titles: string[]; size: number } {
  const units = raster.coordinateUnits;
  if (units === 'degrees') return { titles: ['longitude (degrees)', 'latitude (degrees)'], size: 1 };
  const { x, y } = edgesOf(raster);
  const far = units && metresPer(units) === 1 && [...x, ...y].some((at) => Math.abs(at) >= KILOMETRES_FROM);
  const name = far ? 'km' : units;
  return { titles: ['x', 'y'].map((axis) => (name ? `${axis} (${name})` : axis)), size: far ? 1000 : 1 };
}

/** A map as its file stores it, as an SVG document. */
export function rasterFigure(name: string, raster: Raster, { statistics, thumbnail }: Overview): string {
  const { nx, ny, dx, dy, variable, units } = raster;
  const { width, height } = rasterPixels(raster);
  const { x, y } = edgesOf(raster);
  const { titles, size } = axisUnit(raster);
  const ticks = ([from, to]: Interval, pixels: number, direction: 'across' | 'up'): Tick[] =>
    ticksFor([from / size, to / size], pixels, direction);
  const yTicks = ticks(y, height, 'up');
  const frame = { left: leftAxisWidth(yTicks), top: TOP, width, height };
  const scale = { map: 'viridis', range: visibleRange(thumbnail.values) } as const;
  const bar = { scale, extent: extent(thumbnail.values), height };
  const heading = `${variable}${units ? ` (${units})` : ''} in ${name}`;
  const markup = [
    image(thumbnail, scale, frame),
    outline(frame),
    bottomAxis(frame, ticks(x, width, 'across'), titles[0]),
    leftAxis(frame, yTicks, titles[1]),
    colourBar(bar, frame.left + width + BAR_GAP, TOP),
  ].join('');
  return figure({
    heading: heading.length > LONGEST_HEADING ? `${heading.slice(0, LONGEST_HEADING)}…` : heading,
    caption: captionFrom([
      `${nx} × ${ny} cells of ${significant(dx, 4)} × ${significant(dy, 4)} ${raster.coordinateUnits ?? ''}`,
      thumbnail.values.length < nx * ny && 'averaged to the pixels',
      statistics.missing > 0 && 'grey is missing',
      Math.min(width, height) === ROOM.least && 'axes not to scale',
    ]),
    arrangement: 'row',
    panels: [
      {
        width: frame.left + width + BAR_GAP + colourBarWidth(bar),
        height: TOP + height + BOTTOM_AXIS_HEIGHT,
        markup,
      },
    ],
  });
}

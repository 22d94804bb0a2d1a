import { InputError } from '../../errors.js';
import type { Box, Interval } from '../../grid.js';
import type { Raster, RasterWindow } from '../../io/raster.js';
import { cellSize, isGeographic } from './longitudes.js';
import type { Line } from './profile.js';
import type { Patch } from './smooth-map.js';

const MAX_CELLS = 5000 ** 2;
/** In m. Within this a local projection's scale errs by under 1%. */
const WIDEST_GEOGRAPHIC = 1.5e6;
/** In cells: forgives rounding in the file's coordinates. */
const SLACK = 1e-3;

export const span = ([from, to]: Interval): string =>
  `${Number(from.toPrecision(10))} to ${Number(to.toPrecision(10))}`;

/** The cells along one axis whose centres lie in the interval, by default all of them. */
function cut(
  axis: string,
  unit: string,
  cells: Line,
  wanted?: Interval,
): { interval: Interval; start: number; count: number } {
  const { first, step } = cells;
  const centres: Interval = [first, first + (cells.count - 1) * step];
  const interval = wanted ?? centres;
  const subject = `ice.map.crop.${axis}, ${span(interval)},`;
  const overhang = Math.max(centres[0] - interval[0], interval[1] - centres[1]);
  if (overhang > (0.5 + SLACK) * step)
    throw new InputError(
      `${subject} reaches outside the map, whose ${axis} runs from ${span(centres)} ${unit}.`,
    );
  const start = Math.max(0, Math.ceil((interval[0] - first) / step - SLACK));
  const count = Math.floor((interval[1] - first) / step + SLACK) - start + 1;
  if (!(count >= 2))
    throw new InputError(`${subject} holds under two of the map's cells of ${step} ${unit}. Widen it.`);
  return { interval, start, count };
}

/** The cells that lie in a crop, by default the whole raster. */
export function cropWindow(raster: Raster, wanted?: Box): { window: RasterWindow; crop: Box } {
  const unit = isGeographic(raster) ? 'degrees' : 'm';
  const x = cut('x', unit, { first: raster.x0, step: raster.dx, count: raster.nx }, wanted?.x);
  const y = cut('y', unit, { first: raster.y0, step: raster.dy, count: raster.ny }, wanted?.y);
  return {
    window: { i: x.start, j: y.start, nx: x.count, ny: y.count },
    crop: { x: x.interval, y: y.interval },
  };
}

/** How a window is too large to take, if it is. */
export function excessSizeOf(raster: Raster, { j, nx, ny }: RasterWindow): string | undefined {
  if (nx * ny > MAX_CELLS) return `has ${nx} × ${ny} cells, and the limit is ${MAX_CELLS / 1e6} million`;
  if (!isGeographic(raster)) return undefined;
  const { dx, dy } = cellSize(raster, { y0: raster.y0 + j * raster.dy, ny });
  // A ring of latitude is no wider than its diameter.
  const width = Math.max(Math.min(nx, 360 / Math.PI / raster.dx) * dx, ny * dy);
  if (width <= WIDEST_GEOGRAPHIC) return undefined;
  return `is ${Math.round(width / 1000)} km across, and at most ${WIDEST_GEOGRAPHIC / 1000} km can be laid flat`;
}

/** The median of the outermost cells. */
export function edgeMedian({ nx, ny, values }: Patch): number {
  const edge: number[] = [];
  for (let i = 0; i < nx; i++) edge.push(values[i], values[(ny - 1) * nx + i]);
  for (let j = 1; j < ny - 1; j++) edge.push(values[j * nx], values[j * nx + nx - 1]);
  edge.sort((a, b) => a - b);
  return (edge[edge.length / 2 - 1] + edge[edge.length / 2]) / 2;
}

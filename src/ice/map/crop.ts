import { InputError } from '../../errors.js';
import type { Box, Interval } from '../../grid.js';
import type { Raster } from '../../io/raster.js';
import type { Line } from './profile.js';
import type { Patch } from './smooth-map.js';

const MAX_CELLS = 5000 ** 2;
/** In cells: forgives rounding in the file's coordinates. */
const SLACK = 1e-3;

const span = ([from, to]: Interval): string =>
  `${Number(from.toPrecision(10))} to ${Number(to.toPrecision(10))}`;

/** The cells along one axis whose centres lie in the interval, by default all of them. */
function cut(
  axis: string,
  cells: Line,
  wanted?: Interval,
): { interval: Interval; start: number; count: number } {
  const { first, step } = cells;
  const centres: Interval = [first, first + (cells.count - 1) * step];
  const interval = wanted ?? centres;
  const subject = `ice.map.crop.${axis}, ${span(interval)},`;
  const overhang = Math.max(centres[0] - interval[0], interval[1] - centres[1]);
  if (overhang > (0.5 + SLACK) * step)
    throw new InputError(`${subject} reaches outside the map, whose ${axis} runs from ${span(centres)} m.`);
  const start = Math.max(0, Math.ceil((interval[0] - first) / step - SLACK));
  const count = Math.floor((interval[1] - first) / step + SLACK) - start + 1;
  if (!(count >= 2))
    throw new InputError(`${subject} holds under two of the map's ${step} m cells. Widen it.`);
  return { interval, start, count };
}

/** The cells of a raster in metres that lie in a crop. An axis without a crop is taken whole. */
export async function readCrop(
  raster: Raster,
  wanted: Partial<Box> = {},
): Promise<{ patch: Patch; crop: Box }> {
  const { x0, y0, dx, dy } = raster;
  const x = cut('x', { first: x0, step: dx, count: raster.nx }, wanted.x);
  const y = cut('y', { first: y0, step: dy, count: raster.ny }, wanted.y);
  const [nx, ny] = [x.count, y.count];
  if (nx * ny > MAX_CELLS)
    throw new InputError(
      `The map has ${nx} × ${ny} cells in x ${span(x.interval)}, y ${span(y.interval)}, and the limit is ` +
        `${MAX_CELLS / 1e6} million. Set ice.map.crop to a part of that.`,
    );
  const values = await raster.read({ i: x.start, j: y.start, nx, ny });
  return {
    patch: { nx, ny, dx, dy, x0: x0 + x.start * dx, y0: y0 + y.start * dy, values },
    crop: { x: x.interval, y: y.interval },
  };
}

/** How many cells are of a kind, and the box that holds them; nothing where there are none. */
function describeCells(
  { nx, ny, x0, y0, dx, dy, values }: Patch,
  kind: string,
  test: (value: number) => boolean,
): string[] {
  let [count, west, east, south, north] = [0, nx, 0, ny, 0];
  for (let j = 0; j < ny; j++)
    for (let i = 0; i < nx; i++) {
      if (!test(values[j * nx + i])) continue;
      count++;
      west = Math.min(west, i);
      east = Math.max(east, i);
      south = Math.min(south, j);
      north = j;
    }
  const place = `x ${span([x0 + west * dx, x0 + east * dx])}, y ${span([y0 + south * dy, y0 + north * dy])}`;
  return count === 0 ? [] : [`${count} ${count === 1 ? 'is' : 'are'} ${kind} (in ${place})`];
}

/** Refuses a crop that is not ice throughout. */
export function requireIce(patch: Patch, file: string): void {
  const faults = [
    ...describeCells(patch, 'missing', Number.isNaN),
    ...describeCells(patch, 'at or below zero thickness', (value) => value <= 0),
  ];
  if (faults.length > 0)
    throw new InputError(
      `Of the ${patch.values.length} cells taken from ${file}, ${faults.join(' and ')}. The model needs ice ` +
        'everywhere: set ice.map.crop to a box without such cells.',
    );
}

/** The median of the outermost cells. */
export function edgeMedian({ nx, ny, values }: Patch): number {
  const edge: number[] = [];
  for (let i = 0; i < nx; i++) edge.push(values[i], values[(ny - 1) * nx + i]);
  for (let j = 1; j < ny - 1; j++) edge.push(values[j * nx], values[j * nx + nx - 1]);
  edge.sort((a, b) => a - b);
  return (edge[edge.length / 2 - 1] + edge[edge.length / 2]) / 2;
}

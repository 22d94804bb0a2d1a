import { InputError } from '../../../errors.js';
import { checkCells } from '../../limits.js';
import type { RasterOptions } from '../../raster.js';
import { placementBySpacing, type ArrayMap } from '../array-raster.js';
import { metresPer } from '../units.js';
import { binMeans, cellAt, latticeOf } from './lattice.js';
import { interpolate, meshOf } from './scattered.js';
import { spanOf, type Table } from './table.js';

/** Along a meridian of the mean sphere. It sets the cells' size only: they stay in degrees. */
const METRES_PER_DEGREE = 111_195;
/** Of a grid whose spacing we choose. */
const MOST_DEFAULT_CELLS = 2 ** 22;

const twoDigits = (value: number): number => Number(value.toPrecision(2));

function repeatWarnings(name: string, conflicts: number): string[] {
  return conflicts > 0
    ? [`${name}: rows that repeat a place with another value are averaged (${conflicts}).`]
    : [];
}

/** A table's points on their own grid, or else interpolated onto one. */
export function gridOf(name: string, table: Table, options: RasterOptions): ArrayMap {
  const { x, y, values, ...description } = table;
  const lattice = latticeOf(table);
  if (!lattice) return { ...description, ...interpolated(name, table, options) };
  const { nx, ny, ...geometry } = lattice;
  const { means, conflicts } = binMeans(values, nx * ny, (k) => cellAt(lattice, x[k], y[k]));
  return {
    ...description,
    nx,
    ny,
    geometry,
    values: means,
    warnings: [...table.warnings, ...repeatWarnings(name, conflicts)],
  };
}

/** The metres in a unit of x and of y. */
function scalesOf({ coordinateUnits, y }: Table): [number, number] {
  if (coordinateUnits !== 'degrees') {
    const metres = metresPer(coordinateUnits ?? 'm') ?? 1;
    return [metres, metres];
  }
  const { least, length } = spanOf(y);
  return [METRES_PER_DEGREE * Math.cos(((least + length / 2) * Math.PI) / 180), METRES_PER_DEGREE];
}

function interpolated(name: string, table: Table, options: RasterOptions): Omit<ArrayMap, 'variable'> {
  const [scaleX, scaleY] = scalesOf(table);
  const [across, up] = [spanOf(table.x), spanOf(table.y)];
  const mesh = meshOf({
    x: table.x.map((value) => (value - across.least) * scaleX),
    y: table.y.map((value) => (value - up.least) * scaleY),
    values: table.values,
  });
  if (!mesh)
    throw new InputError(
      `${name}: the points lie along one line, but a map needs points that cover an area.`,
    );
  const [width, height] = [across.length * scaleX, up.length * scaleY];
  const spacing =
    options.spacing === undefined
      ? twoDigits(Math.max(mesh.spacing, Math.sqrt((width * height) / MOST_DEFAULT_CELLS)))
      : placementBySpacing(options).dx;
  const [nx, ny] = [width, height].map((length) => Math.floor(length / spacing + 1e-9) + 1);
  checkCells(`The grid for ${name}`, nx, ny, 'Choose a larger spacing.');
  // Centred on the points, as the rim of their bounding box lies outside their hull.
  const [x0, y0] = [(width - (nx - 1) * spacing) / 2, (height - (ny - 1) * spacing) / 2];
  const values = interpolate(mesh, { nx, ny, x0, y0, dx: spacing, dy: spacing });
  if (values.every(Number.isNaN))
    throw new InputError(
      `${name}: no cell of a ${spacing} m grid lies among the points. Choose a smaller spacing.`,
    );
  const report =
    `${name}: ${mesh.values.length} points are not on a regular grid, so they are interpolated onto ${nx} × ${ny} cells ` +
    `of ${spacing} m. Cells outside the survey, or over ${twoDigits(mesh.reach)} m from a point, are missing.`;
  return {
    nx,
    ny,
    geometry: {
      x0: across.least + x0 / scaleX,
      y0: up.least + y0 / scaleY,
      dx: spacing / scaleX,
      dy: spacing / scaleY,
    },
    values,
    warnings: [...table.warnings, ...repeatWarnings(name, mesh.conflicts), report],
  };
}

import type { InputError } from '../../../errors.js';
import type { ByteSource } from '../../../platform.js';
import type { RasterOptions, RasterReader } from '../../raster.js';
import { arrayRaster, type ArrayMap } from '../array-raster.js';
import { isEsri, readEsri } from './esri.js';
import { gridOf } from './gridding.js';
import { defaultHeader, headerOf, unknownHeader } from './header.js';
import { latticeOf } from './lattice.js';
import { layoutOf, type Layout } from './layout.js';
import { faultAt, sampleOf } from './lines.js';
import { readMatrix } from './matrix.js';
import { readTable } from './table.js';

const NAME_THE_COLUMNS = 'put a header such as "x y thickness" or "lon lat thickness" above it';
/** A wider file without a header is a matrix. */
const WIDEST_TABLE = 12;

/** Reads an ESRI ASCII grid, a table of x, y and value, or a matrix. */
export const readText: RasterReader = async (source, options) =>
  arrayRaster(await readMap(source, options), options);

async function readMap(source: ByteSource, options: RasterOptions): Promise<ArrayMap> {
  const sample = await sampleOf(source);
  if (isEsri(sample)) return onlyMap(source, await readEsri(source, sample), options);
  const layout = layoutOf(source.name, sample);
  const header = headerOf(source.name, layout);
  if (header) return gridOf(source.name, await readTable(source, layout, header, options), options);
  return readUnlabelled(source, layout, options);
}

function onlyMap({ name }: ByteSource, map: ArrayMap, { variable }: RasterOptions): ArrayMap {
  if (variable === undefined || variable === map.variable) return map;
  return {
    ...map,
    warnings: [...(map.warnings ?? []), `${name} holds one map without a name, so the variable is ignored.`],
  };
}

/** Without named coordinates, a table is known by its extension, or by a grid in its first two columns. */
async function readUnlabelled(source: ByteSource, layout: Layout, options: RasterOptions): Promise<ArrayMap> {
  const { name } = source;
  const titles = unknownHeader(layout);
  const asTable = async (): Promise<ArrayMap> => {
    const map = gridOf(name, await readTable(source, layout, defaultHeader(layout), options), options);
    const guess = `${name} does not name its coordinates, so its first two columns are taken as x and y.`;
    return titles
      ? { ...map, warnings: [guess, ...(map.warnings ?? [])] }
      : { ...map, notes: [guess, ...(map.notes ?? [])] };
  };
  if (/\.xyz$/i.test(name)) return asTable();
  const unnamed = (): InputError =>
    faultAt(
      name,
      titles ?? layout.firstLine,
      `no columns are named as coordinates. If this is a table, ${NAME_THE_COLUMNS}. If it is a matrix, keep only its values, and put # before a title`,
    );
  if (titles && layout.firstRow.length !== 3) throw unnamed();

  const matrix = await readMatrix(source, layout);
  const { nx, ny, values } = matrix;
  const column = (i: number): Float64Array => new Float64Array(ny).map((_, j) => values[j * nx + i]);
  const isGrid = (x: Float64Array, y: Float64Array): boolean => {
    const lattice = latticeOf({ x, y });
    return lattice !== undefined && ny <= (nx === 3 ? 2 : 1) * lattice.nx * lattice.ny;
  };
  if (nx >= 3 && nx <= WIDEST_TABLE && isGrid(column(0), column(1))) {
    if (nx === 3) return asTable();
    throw unnamed();
  }
  if (nx <= 3 || (nx <= WIDEST_TABLE && ny > 20 * nx)) {
    throw faultAt(
      name,
      layout.firstLine,
      `${nx} columns without named coordinates may be a table of points or a matrix. If this is a table, ` +
        `${NAME_THE_COLUMNS}. Save so narrow a matrix as ESRI ASCII or .npy`,
    );
  }
  return onlyMap(source, matrix, options);
}

import { InputError } from '../../../errors.js';
import type { ByteSource } from '../../../platform.js';
import { KEY, PIXEL, type GeoKeys } from '../../geokeys.js';
import type { RasterReader } from '../../raster.js';
import { checkWindow, placementBySpacing } from '../array-raster.js';
import { bandsOf, chooseBand } from './bands.js';
import { readCells } from './blocks.js';
import { damaged, geoKeysOf, readDirectory, type Directory } from './directory.js';
import { layoutOf, PREDICTOR, type Layout } from './layout.js';
import { coordinateUnitsOf, projectionOf } from './projection.js';

/** The centre of the first stored cell along an axis, and the signed step to the next. */
type Axis = readonly [first: number, step: number];

/** GDAL's coordinates for a TIFF that has none. */
const IN_CELLS: Axis = [0.5, 1];
/** Cross terms below this fraction of a step are rounding. */
const MOST_SHEAR = 1e-10;

function axesOf(source: ByteSource, directory: Directory, keys: GeoKeys): [Axis, Axis] | undefined {
  const centre = keys.get(KEY.rasterType) === PIXEL.point ? 0 : 0.5;
  const [scale, tie] = [directory.numbers('ModelPixelScale'), directory.numbers('ModelTiepoint')];
  const matrix = directory.numbers('ModelTransformation');
  if (scale.length > 0 && tie.length > 0) {
    const [[i, j, , x, y], [dx, dy]] = [tie, scale];
    return [
      [x + (centre - i) * dx, dx],
      [y - (centre - j) * dy, -dy],
    ];
  }
  if (matrix.length === 0 && tie.length === 0) return undefined;
  const [dx, xPerRow, , x, yPerColumn, dy, , y] = matrix;
  if (Math.abs(xPerRow) <= MOST_SHEAR * Math.abs(dx) && Math.abs(yPerColumn) <= MOST_SHEAR * Math.abs(dy))
    return [
      [x + centre * dx, dx],
      [y + centre * dy, dy],
    ];
  throw new InputError(
    `${source.name} is rotated, or placed by control points. Make it north-up with gdalwarp.`,
  );
}

/** As a stored sample would hold it. */
function nodataOf(directory: Directory, { isFloat32 }: Layout): number | undefined {
  const text = directory.text('GDAL_NODATA').trim();
  if (!text) return undefined;
  const value = Number(text.replace(/inf$/i, 'Infinity'));
  return isFloat32 ? Math.fround(value) : value;
}

/** Reads one band of a TIFF's first image, and only the strips or tiles that a window touches. */
export const readGeotiff: RasterReader = async (source, options) => {
  const directory = await readDirectory(source);
  const layout = layoutOf(source, directory);
  const keys = geoKeysOf(directory);
  const band = chooseBand(source.name, bandsOf(directory, layout.bands), options);
  const nodata = nodataOf(directory, layout);
  const axes = axesOf(source, directory, keys);
  const [[x, dx], [y, dy]] = axes ?? [IN_CELLS, IN_CELLS];
  if (![x, y, dx, dy, band.scale, band.offset].every(Number.isFinite) || dx === 0 || dy === 0)
    throw damaged(source, 'its position, cell size or scale is not a usable number');

  const size = { nx: layout.width, ny: layout.height };
  const [projection, coordinateUnits] = axes ? [projectionOf(keys), coordinateUnitsOf(keys)] : [];
  const warnings = [...directory.warnings];
  if (!axes)
    warnings.push(`${source.name} has no georeferencing. Its first row is taken as the southernmost.`);
  else if (!projection && keys.has(KEY.projectedCrs))
    warnings.push(`The projection of ${source.name} is not understood, so results will carry none.`);
  const assumesMetres = projection?.epsg !== undefined && coordinateUnits === undefined;
  if (assumesMetres)
    warnings.push(`${source.name} gives no unit for EPSG:${projection.epsg}. Metres are assumed.`);
  if (!layout.littleEndian && layout.predictor === PREDICTOR.floatingPoint)
    warnings.push(
      `${source.name} is big-endian with predictor 3, which some versions of GDAL write wrongly. Check its values.`,
    );
  return {
    ...size,
    x0: Math.min(x, x + (size.nx - 1) * dx),
    y0: Math.min(y, y + (size.ny - 1) * dy),
    dx: Math.abs(dx),
    dy: Math.abs(dy),
    coordinateUnits: assumesMetres ? 'metre' : coordinateUnits,
    ...(!axes && (options.spacing === undefined ? { unscaled: true } : placementBySpacing(options))),
    variable: band.name,
    units: band.units,
    projection,
    warnings,
    async read(window) {
      const { nx, ny } = window;
      checkWindow(source.name, size, window);
      const i = dx > 0 ? window.i : size.nx - window.i - nx;
      const j = dy > 0 ? window.j : size.ny - window.j - ny;
      const values = await readCells(source, layout, band.index, { i, j, nx, ny }, nodata ?? 0);
      for (let k = 0; k < values.length; k++)
        values[k] = values[k] === nodata ? NaN : band.offset + band.scale * values[k];
      // Reversing the whole turns both axes over, and reversing each row turns x alone.
      if (dy < 0) values.reverse();
      if (dx < 0 !== dy < 0)
        for (let row = 0; row < ny; row++) values.subarray(row * nx, (row + 1) * nx).reverse();
      return values;
    },
    close: () => undefined,
  };
};

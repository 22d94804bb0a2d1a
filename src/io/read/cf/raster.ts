import { InputError } from '../../../errors.js';
import type { Raster, RasterOptions, RasterWindow } from '../../raster.js';
import { metresPer } from '../units.js';
import { axesOf, type Axis } from './axes.js';
import { textOf, type Container, type Range, type Variable } from './container.js';
import { projectionOf } from './projection.js';
import { readUnpacked } from './unpack.js';
import { chooseVariable } from './variable.js';

/** The stored indices of `count` cells, the first of which is `from` cells past the least coordinate. */
function storedRange(axis: Axis, from: number, count: number): Range {
  if (!(from >= 0 && count > 0 && from + count <= axis.count))
    throw new RangeError(`Cells ${from} to ${from + count - 1} are not among the map's ${axis.count}.`);
  const start = axis.descending ? axis.count - from - count : from;
  return [start, start + count];
}

async function readWindow(variable: Variable, x: Axis, y: Axis, window: RasterWindow): Promise<Float64Array> {
  const { nx, ny } = window;
  const ranges = variable.shape.map((): Range => [0, 1]);
  ranges[x.position] = storedRange(x, window.i, nx);
  ranges[y.position] = storedRange(y, window.j, ny);
  const stored = await readUnpacked(variable, ranges);

  const [xStride, yStride] = x.position > y.position ? [1, nx] : [ny, 1];
  const values = new Float64Array(nx * ny);
  for (let j = 0; j < ny; j++) {
    const row = (y.descending ? ny - 1 - j : j) * yStride;
    for (let i = 0; i < nx; i++) values[j * nx + i] = stored[row + (x.descending ? nx - 1 - i : i) * xStride];
  }
  return values;
}

/** The map in a NetCDF file, by the CF conventions. Closing it closes the container. */
export async function cfRaster(container: Container, options: RasterOptions): Promise<Raster> {
  const variable = chooseVariable(container, options.variable);
  const subject = `${variable.name} in ${container.name}`;
  if (variable.shape.includes(0)) throw new InputError(`${subject} holds no values.`);
  const { x, y } = await axesOf(container, variable);
  if (x.units && y.units && (metresPer(x.units) ?? x.units) !== (metresPer(y.units) ?? y.units))
    throw new InputError(`${subject} has x in ${x.units} but y in ${y.units}. Give both in metres.`);
  const projection = projectionOf(container, variable);
  const geographic = projection?.gridMapping?.grid_mapping_name === 'latitude_longitude';
  return {
    variable: variable.name,
    nx: x.count,
    ny: y.count,
    x0: x.first,
    y0: y.first,
    dx: x.step,
    dy: y.step,
    units: textOf(variable, 'units'),
    coordinateUnits: x.units ?? y.units ?? (geographic ? 'degrees' : undefined),
    projection,
    warnings: variable.shape.flatMap((length, position) =>
      length > 1 && position !== x.position && position !== y.position
        ? [`${subject} has ${length} maps along ${variable.dimensions[position]}; the first is used.`]
        : [],
    ),
    read: (window) => readWindow(variable, x, y, window),
    close: () => container.close(),
  };
}

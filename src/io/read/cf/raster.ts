import { InputError } from '../../../errors.js';
import { checkSides } from '../../limits.js';
import type { Raster, RasterOptions, RasterWindow } from '../../raster.js';
import { checkWindow, placementBySpacing } from '../array-raster.js';
import { metresPer } from '../units.js';
import { axesOf, type Axis } from './axes.js';
import { textOf, type Container, type Range, type Variable } from './container.js';
import { projectionOf } from './projection.js';
import { chooseSlice } from './slice.js';
import { readUnpacked } from './unpack.js';
import { chooseVariable } from './variable.js';

/** The stored indices of `count` cells, the first of which is `from` cells past the least coordinate. */
function storedRange(axis: Axis, from: number, count: number): Range {
  const start = axis.descending ? axis.count - from - count : from;
  return [start, start + count];
}

async function readWindow(
  variable: Variable,
  slice: readonly Range[],
  x: Axis,
  y: Axis,
  window: RasterWindow,
): Promise<Float64Array> {
  const { nx, ny } = window;
  const ranges = [...slice];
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

/**
 * The map in a container, by the CF conventions. Closing it closes the container.
 * `reversed` says that the user counts the dimensions from the last.
 */
export async function cfRaster(
  container: Container,
  options: RasterOptions,
  reversed = false,
): Promise<Raster> {
  const variable = chooseVariable(container, options.variable);
  const subject = `${variable.name} in ${container.name}`;
  if (variable.shape.includes(0)) throw new InputError(`${subject} holds no values.`);
  const { x, y, bare } = await axesOf(container, variable);
  const sides = { nx: x.count, ny: y.count };
  checkSides(subject, sides.nx, sides.ny);
  const further = [...variable.shape.keys()].filter((k) => k !== x.position && k !== y.position);
  const { ranges, warnings } = chooseSlice(
    subject,
    variable,
    reversed ? further.reverse() : further,
    options.index,
  );
  if (!bare && options.spacing !== undefined)
    warnings.push(`${subject} has coordinates of its own, so the spacing is ignored.`);
  if (x.units && y.units && (metresPer(x.units) ?? x.units) !== (metresPer(y.units) ?? y.units))
    throw new InputError(`${subject} has x in ${x.units} but y in ${y.units}. Give both in metres.`);
  const projection = projectionOf(container, variable);
  const geographic = projection?.gridMapping?.grid_mapping_name === 'latitude_longitude';
  const coordinateUnits = x.units ?? y.units ?? (geographic ? 'degrees' : undefined);
  return {
    variable: variable.name,
    ...sides,
    ...(bare
      ? placementBySpacing(options)
      : { x0: x.first, y0: y.first, dx: x.step, dy: y.step, coordinateUnits, projection }),
    units: textOf(variable, 'units'),
    warnings,
    notes: bare ? [`${subject} has no coordinates; its first row is taken as the southernmost.`] : [],
    async read(window) {
      checkWindow(subject, sides, window);
      return readWindow(variable, ranges, x, y, window);
    },
    close: () => container.close(),
  };
}

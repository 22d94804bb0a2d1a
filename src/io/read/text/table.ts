import { InputError } from '../../../errors.js';
import type { ByteSource } from '../../../platform.js';
import { show } from '../../../problem/json.js';
import type { RasterOptions } from '../../raster.js';
import { metresPer } from '../units.js';
import { valueColumn, type Column, type Header } from './header.js';
import type { Points } from './lattice.js';
import { forEachRow, isBlank, type Layout } from './layout.js';
import { faultAt } from './lines.js';
import { isHuge, NumberList, unlessSentinel } from './numbers.js';

const MOST_ROWS = 2 ** 23;

export interface Table extends Points {
  readonly variable: string;
  readonly units?: string;
  readonly coordinateUnits?: string;
  readonly warnings: readonly string[];
}

export async function readTable(
  source: ByteSource,
  layout: Layout,
  header: Header,
  options: RasterOptions,
): Promise<Table> {
  const { name } = source;
  const column = valueColumn(name, header, options.variable);
  const { readNumber } = layout;
  const needed = Math.max(header.x.index, header.y.index, column.index) + 1;
  const repeats = new Set(layout.preamble.map(({ text }) => text));
  const [xs, ys, values] = [new NumberList(), new NumberList(), new NumberList()];
  let unplaced = 0;
  await forEachRow(source, layout, (cells, line) => {
    if (isBlank(cells) || (repeats.size > 0 && repeats.has(line.text))) return;
    if (cells.length < needed || (cells.length > header.width && !isBlank(cells.slice(header.width)))) {
      throw faultAt(
        name,
        line,
        `this row has ${cells.length} cells, but the table has ${header.width} columns. Mend it, or put # before it`,
      );
    }
    if (values.length === MOST_ROWS)
      throw faultAt(
        name,
        line,
        `a table has at most ${MOST_ROWS} rows. Grid it first, for example with gdal_grid`,
      );
    const x = readNumber(cells[header.x.index], line);
    const y = readNumber(cells[header.y.index], line);
    const value = unlessSentinel(readNumber(cells[column.index], line));
    if (
      Number.isNaN(x + y) ||
      isHuge(x) ||
      isHuge(y) ||
      (x === -9999 && y === -9999 && Number.isNaN(value))
    ) {
      unplaced++;
      return;
    }
    if (header.isGeographic && (Math.abs(x) > 360 || Math.abs(y) > 90)) {
      throw faultAt(
        name,
        line,
        `longitude ${x}, latitude ${y} is not on Earth. Check the order of the columns, or name them x and y if they are metres`,
      );
    }
    xs.push(x);
    ys.push(y);
    values.push(value);
  });
  if (values.values.every(Number.isNaN))
    throw new InputError(`${name} has no values in ${show(column.title)}.`);
  return {
    ...(header.isGeographic
      ? inDegrees(xs.values, ys.values)
      : inOneUnit(name, header, xs.values, ys.values)),
    values: values.values,
    variable: column.name,
    units: column.units,
    warnings: unplaced > 0 ? [`${name}: rows without coordinates are left out (${unplaced}).`] : [],
  };
}

type Coordinates = Pick<Table, 'x' | 'y' | 'coordinateUnits'>;

export function spanOf(values: Float64Array): { least: number; length: number } {
  const least = values.reduce((a, b) => Math.min(a, b));
  return { least, length: values.reduce((a, b) => Math.max(a, b)) - least };
}

/** Keeps a survey in one piece where it crosses the seam of its longitudes, at 180° or at 0°. */
function inDegrees(longitude: Float64Array, y: Float64Array): Coordinates {
  const { least, length } = spanOf(longitude);
  const joined = longitude.map((value) => (value > least + 180 ? value - 360 : value));
  return {
    x: length > 180 && spanOf(joined).length < 180 ? joined : longitude,
    y,
    coordinateUnits: 'degrees',
  };
}

function inOneUnit(name: string, header: Header, x: Float64Array, y: Float64Array): Coordinates {
  const [across, up] = [header.x, header.y].map(({ title, units }: Column) => {
    const metres = units === undefined ? undefined : metresPer(units);
    if (units === undefined || metres !== undefined) return metres;
    throw new InputError(
      `${name}: the units of ${show(title)} are unknown. Coordinates may be in m, km, cm, mm or ft.`,
    );
  });
  if (across === undefined || up === undefined || across === up) {
    return { x, y, coordinateUnits: header.x.units ?? header.y.units };
  }
  return { x: x.map((value) => value * across), y: y.map((value) => value * up), coordinateUnits: 'm' };
}

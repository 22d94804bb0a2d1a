// The rows of a spectrum's table, checked one by one.
import { InputError } from '../../errors.js';
import { forEachRow, layoutOf, type Layout } from '../../io/read/text/layout.js';
import { faultAt, sampleOf, type Line } from '../../io/read/text/lines.js';
import { isHuge, isMissing, isNumber } from '../../io/read/text/numbers.js';
import type { ByteSource } from '../../platform.js';
import { show } from '../../problem/json.js';
import { columnsOf, EXAMPLE, type Column, type Columns } from './columns.js';
import { WIDEST_SPREAD } from './directions.js';

const LARGEST_BYTES = 2 ** 24;
/** In Hz. */
const HIGHEST_FREQUENCY = 100;
export const DEGREES = 180 / Math.PI;

export interface TableRow {
  readonly line: Line;
  /** In Hz. */
  readonly frequency: number;
  /** In the table's units. */
  readonly density: number;
  /** In degrees and the table's convention. These are NaN where the table has none. */
  readonly direction: number;
  readonly spread: number;
}

async function layoutIn(source: ByteSource): Promise<Layout> {
  const { name, size } = source;
  if (size > LARGEST_BYTES)
    throw new InputError(`${name} is over ${LARGEST_BYTES / 2 ** 20} MiB, too large for one spectrum.`);
  try {
    return layoutOf(name, await sampleOf(source));
  } catch (error) {
    // The text reader's own complaints speak of maps.
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`${name} is not a table in text, with rows of two or more numbers. ${EXAMPLE}.`);
  }
}

function rowOf(name: string, columns: Columns, layout: Layout, cells: string[], line: Line): TableRow {
  const numberIn = (column: Column, mayLack = false): number => {
    const cell = cells[column.index] ?? '';
    if (!isNumber(cell) && !isMissing(cell))
      throw faultAt(
        name,
        line,
        `${show(cell)} is not a number. Put units in the header, and # before a comment`,
      );
    const value = layout.readNumber(cell, line);
    if (!mayLack && (Number.isNaN(value) || isHuge(value)))
      throw faultAt(name, line, `${show(column.title)} has no value. Fill it in, or remove the row`);
    return value;
  };
  const refuse = (column: Column, wanted: string): never => {
    throw faultAt(name, line, `${show(column.title)} is ${show(cells[column.index])}, and must be ${wanted}`);
  };
  const given = numberIn(columns.frequency);
  const { kind } = columns.frequency;
  const frequency = kind === 'period' ? 1 / given : kind === 'omega' ? given / (2 * Math.PI) : given;
  if (!(frequency >= 0 && frequency <= HIGHEST_FREQUENCY))
    refuse(columns.frequency, `that of a wave from 0 to ${HIGHEST_FREQUENCY} Hz`);
  const density = numberIn(columns.density);
  if (density < 0) refuse(columns.density, '0 or more. Remove a row that was not measured');

  const angleIn = (column: Column | undefined, least: number, most: number): number => {
    if (!column) return NaN;
    const angle = numberIn(column, density === 0) * (column.units === 'rad' ? DEGREES : 1);
    if (angle >= least && angle <= most) return angle;
    // Where there are no waves, buoys give no direction.
    return density === 0 ? NaN : refuse(column, `from ${least} to ${Math.floor(most)} degrees`);
  };
  const [direction, spread] = [
    angleIn(columns.direction, -360, 360.01),
    angleIn(columns.spread, 0, WIDEST_SPREAD),
  ];
  return { line, frequency, density, direction, spread };
}

export async function readRows(source: ByteSource): Promise<{ columns: Columns; rows: TableRow[] }> {
  const { name } = source;
  const layout = await layoutIn(source);
  const columns = columnsOf(name, layout);
  const rows: TableRow[] = [];
  const firstLine = { number: columns.end + 1, text: '' };
  await forEachRow(source, { split: layout.split, firstLine }, (cells, line) => {
    if (!cells.some((cell) => /[\p{L}\d]/u.test(cell))) return;
    if (cells.slice(columns.width).some((cell) => cell !== '')) {
      throw faultAt(
        name,
        line,
        `this row has more cells than the header on line ${columns.line.number}. Do not use the comma both between cells and within numbers`,
      );
    }
    rows.push(rowOf(name, columns, layout, cells, line));
  });
  return { columns, rows };
}

import type { ByteSource } from '../../../platform.js';
import { checkCells } from '../../limits.js';
import type { ArrayMap } from '../array-raster.js';
import { forEachRow, isBlank, type Layout } from './layout.js';
import { faultAt, type Line } from './lines.js';
import { NumberList, unlessSentinel } from './numbers.js';

/** One row of cells a line, the southernmost first. */
export async function readMatrix(source: ByteSource, layout: Layout): Promise<ArrayMap> {
  const { name } = source;
  const { firstRow, firstLine, readNumber } = layout;
  const width = firstRow.length;
  const list = new NumberList();
  /** Columns beyond these are empty throughout: delimiters that end each line. */
  let nx = 0;
  let firstHole = width;
  let blank: Line | undefined;
  let blankWithin: Line | undefined;
  await forEachRow(source, layout, (cells, line) => {
    if (isBlank(cells)) {
      blank ??= line;
      return;
    }
    blankWithin = blank;
    if (cells.length < width || !isBlank(cells.slice(width))) {
      throw faultAt(
        name,
        line,
        `this row has ${cells.length} cells, but line ${firstLine.number} has ${width}. The rows of a matrix must be equally long`,
      );
    }
    checkCells(name, width, list.length / width + 1, 'Convert it to GeoTIFF or NetCDF.');
    for (let i = 0; i < width; i++) {
      if (cells[i] === '') firstHole = Math.min(firstHole, i);
      else nx = Math.max(nx, i + 1);
      list.push(unlessSentinel(readNumber(cells[i], line)));
    }
  });
  if (blankWithin && firstHole < nx) {
    throw faultAt(
      name,
      blankWithin,
      'this empty row may be spacing, or a row of missing values. Delete it, or fill it with NaN',
    );
  }
  const ny = list.length / width;
  const values = nx === width ? list.values : list.values.filter((_, k) => k % width < nx);
  if (hasLabels(values, nx, ny, firstRow[0] === '')) {
    throw faultAt(
      name,
      firstLine,
      'this row looks like labels of the columns, not values. Delete the labels, or save a table of x, y and value',
    );
  }
  return { variable: 'matrix', nx, ny, values };
}

/** Whether the first row holds coordinates after an empty corner, or numbers the columns as pandas does. */
function hasLabels(values: Float64Array, nx: number, ny: number, isCornerEmpty: boolean): boolean {
  if (nx < 4 || ny < 3) return false;
  const stepsEvenly = (row: Float64Array): boolean =>
    row[1] !== row[0] &&
    row.every((value, i) => i === 0 || Math.abs((value - row[i - 1]) / (row[1] - row[0]) - 1) < 0.01);
  const [first, second] = [values.subarray(1, nx), values.subarray(nx + 1, 2 * nx)];
  if (!stepsEvenly(first)) return false;
  const side = new Float64Array(ny - 1).map((_, j) => values[(j + 1) * nx]);
  const isCounting = values[0] === 0 && first[0] === 1 && first[1] === 2;
  return (isCornerEmpty && stepsEvenly(side)) || (!stepsEvenly(second) && (isCounting || stepsEvenly(side)));
}

import { sourceOf } from '../../../../src/io/read/bytes.js';
import { readText } from '../../../../src/io/read/text/reader.js';

export async function read(content, options = {}, name = 'map.txt') {
  const raster = await readText(sourceOf(name, Buffer.from(content)), options);
  const { nx, ny, x0, y0, dx, dy } = raster;
  const values = [...(await raster.read({ i: 0, j: 0, nx, ny }))];
  return { ...raster, values, map: { nx, ny, x0, y0, dx, dy, values } };
}

/** A lopsided map with one hole, from the south-west corner. */
export const MAP = {
  nx: 4,
  ny: 3,
  x0: -1000,
  y0: 2500,
  dx: 50,
  dy: 25,
  values: [1.5, 2.25, 3, 4.125, 5.5, NaN, 7, 8.75, 9, 10.5, 11, 1234.5],
};
export const ROWS = MAP.values.map((value, k) => [-1000 + 50 * (k % 4), 2500 + 25 * (k >> 2), value]);
export const lines = (rows, delimiter = ',') => rows.map((row) => `${row.join(delimiter)}\n`).join('');
const matrixRows = [0, 4, 8].map((start) => MAP.values.slice(start, start + 4));
export const TABLE = `x,y,thickness\n${lines(ROWS)}`;
export const MATRIX = lines(matrixRows);
export const ESRI =
  'ncols 4\nnrows 3\nxllcorner -1025\nyllcenter 2500\ndx 50\ndy 25\nNODATA_value -1\n' +
  lines(matrixRows.toReversed(), ' ').replace('NaN', '-1');

import { InputError } from '../../../errors.js';
import type { ByteSource } from '../../../platform.js';
import { checkCells } from '../../limits.js';
import type { ArrayMap } from '../array-raster.js';
import { atSpaces, forEachRow, SPLITTERS } from './layout.js';
import { faultAt, withoutComment, type Line } from './lines.js';
import { isHuge, isMissing, isNumber, NumberList, numberReader, unlessSentinel } from './numbers.js';

const ENTRY =
  /^[\s"]*(ncols|nrows|[xy]ll(?:corner|cent(?:er|re))|cellsize|d[xy]|nodata(?:_value)?)[\s"=:;,]+(.*)$/i;
const HEADER_LINES = 60;

interface Entry {
  readonly cells: readonly string[];
  readonly line: Line;
}

function entriesIn(sample: readonly Line[]): [string, Entry][] {
  return sample.slice(0, HEADER_LINES).flatMap((line): [string, Entry][] => {
    const match = ENTRY.exec(withoutComment(line.text));
    if (!match) return [];
    const key = match[1].toLowerCase().replace('centre', 'center').replace('_value', '');
    // A spreadsheet pads the header with empty cells.
    const cells = atSpaces(match[2].slice(0, 100).replace(/[\s";,]+$/, ''));
    return [[key, { cells, line }]];
  });
}

export const isEsri = (sample: readonly Line[]): boolean =>
  entriesIn(sample).some(([key]) => key === 'ncols' || key === 'nrows');

/** The header's sizes shape the values, so rows may wrap anywhere. */
export async function readEsri(source: ByteSource, sample: readonly Line[]): Promise<ArrayMap> {
  const { name } = source;
  const entries = new Map<string, Entry>();
  let headerEnd = 0;
  for (const [key, entry] of entriesIn(sample)) {
    if (entries.has(key)) throw faultAt(name, entry.line, `${key} is given twice. Keep one`);
    entries.set(key, entry);
    headerEnd = entry.line.number;
  }
  const body = sample.filter(({ number }) => number > headerEnd).map(({ text }) => withoutComment(text));
  const isData = (cell: string): boolean => isNumber(cell) || isMissing(cell);
  const opening = body.slice(0, HEADER_LINES);
  const split =
    [atSpaces, ...SPLITTERS].find((each) => opening.every((text) => each(text).every(isData))) ?? atSpaces;
  const headerCells = [...entries.values()].flatMap(({ cells }) => cells);
  const readNumber = numberReader(name, [...body.flatMap(split), ...headerCells]);

  const numberAt = (...keys: string[]): number => {
    const entry = keys.map((key) => entries.get(key)).find(Boolean);
    if (!entry)
      throw new InputError(
        `${name} is an ESRI ASCII grid without ${keys.join(' or ')}. Add it to the header.`,
      );
    // "cellsize 50 25" gives dx and dy.
    const value = readNumber(entry.cells[keys[0] === 'dy' ? entry.cells.length - 1 : 0] ?? '', entry.line);
    const isSize = !/^[xy]ll/.test(keys[0]);
    if (Number.isFinite(value) && (value > 0 || !isSize)) return value;
    throw faultAt(name, entry.line, `this must be a ${isSize ? 'positive' : 'finite'} number`);
  };
  const [nx, ny] = [numberAt('ncols'), numberAt('nrows')];
  const [dx, dy] = [numberAt('dx', 'cellsize'), numberAt('dy', 'cellsize')];
  const centre = (axis: string, step: number): number =>
    numberAt(`${axis}llcenter`, `${axis}llcorner`) + (entries.has(`${axis}llcenter`) ? 0 : step / 2);
  const geometry = { x0: centre('x', dx), y0: centre('y', dy), dx, dy };
  const declared = entries.get('nodata');
  const nodata = declared ? readNumber(declared.cells[0] ?? '', declared.line) : NaN;

  const promise = `the ${nx} × ${ny} values that its header promises`;
  const truncated = (evidence: string): InputError =>
    new InputError(`${name} ${evidence} ${promise}. It is truncated, or ncols or nrows is wrong.`);
  if (2 * nx * ny > source.size) throw truncated('is too short for');
  checkCells(name, nx, ny, 'Convert it to GeoTIFF or NetCDF, of which only the crop is read.');

  const list = new NumberList();
  let hasEnded = false;
  const widths = new Set<number>();
  await forEachRow(source, { split, firstLine: { number: headerEnd + 1, text: '' } }, (row, line) => {
    const cells = row.filter((cell) => cell !== '');
    // Surfer and others append notes.
    hasEnded ||= list.length === nx * ny && !cells.every(isData);
    if (hasEnded) return;
    if (list.length + cells.length > nx * ny)
      throw faultAt(name, line, `the file goes on past ${promise}. Check ncols and nrows`);
    if (cells.length > 0) widths.add(cells.length);
    for (const cell of cells) {
      const value = readNumber(cell, line);
      list.push(
        value === nodata || isHuge(value) ? NaN : declared && value !== -9999 ? value : unlessSentinel(value),
      );
    }
  });
  if (list.length < nx * ny) throw truncated(`holds only ${list.length} of`);
  const isSwapped = nx !== ny && nx > 1 && ny > 1 && widths.size === 1 && widths.has(ny) && nx % ny !== 0;
  const warnings = isSwapped
    ? [
        `${name} has ${ny} values on each line, but ncols is ${nx}. Check that ncols and nrows are not swapped.`,
      ]
    : [];
  return { variable: 'band 1', nx, ny, geometry, values: list.values, northFirst: true, warnings };
}

import Papa from 'papaparse';
import { InputError } from '../../../errors.js';
import type { ByteSource } from '../../../platform.js';
import { linesOf, withoutComment, type Line } from './lines.js';
import { isMissing, isNumber, numberReader, type NumberReader } from './numbers.js';

export type Splitter = (text: string) => string[];

function splitterAt(delimiter: string): Splitter {
  const parser = new Papa.Parser({ delimiter, newline: '\n' });
  return (text) => {
    const { data } = parser.parse(text, 0, false) as Papa.ParseResult<string[]>;
    return (data[0] ?? []).map((cell) => cell.trim());
  };
}

const atSemicolons = splitterAt(';');
export const atSpaces: Splitter = (text) =>
  text.includes('"')
    ? (text.match(/"[^"]*"(?!\S)|\S+/g) ?? []).map((cell) => cell.replace(/^"([^"]*)"$/, '$1'))
    : text.trim().split(/[ \t]+/);

/** In order of preference. The comma comes last, as it may be a decimal mark. */
export const SPLITTERS = [atSemicolons, splitterAt('\t'), splitterAt('|'), atSpaces, splitterAt(',')];

/** How the rows of a matrix or a table are written. */
export interface Layout {
  readonly split: Splitter;
  readonly readNumber: NumberReader;
  /** Titles, comments and the header. */
  readonly preamble: readonly Line[];
  readonly firstLine: Line;
  /** The cells of the first row of data. */
  readonly firstRow: readonly string[];
}

/** How many rows, from the end of the sample, choose the delimiter. */
const VOTING_ROWS = 40;

const countOf = (cells: readonly string[], test: (cell: string) => boolean): number =>
  cells.filter(test).length;
const isValue = (cell: string): boolean => cell !== '' && (isNumber(cell) || isMissing(cell));

export function layoutOf(name: string, sample: readonly Line[]): Layout {
  const texts = sample.map(({ text }) => withoutComment(text));
  const voters = texts.filter((text) => /\w/.test(text)).slice(-VOTING_ROWS);
  // The right delimiter is the one that lays bare the most values.
  const counts = SPLITTERS.map((split) => voters.map((text) => countOf(split(text), isValue)));
  const scores = counts.map((rows) => rows.reduce((sum, count) => sum + (count > 1 ? count : 0), 0));
  const best = scores.indexOf(Math.max(...scores));
  const split = SPLITTERS[best];
  const rows = texts.map(split);

  // Columns of labels or dates do not count against a row.
  const fullest = split(voters[counts[best].lastIndexOf(Math.max(...counts[best]))] ?? '');
  const start = rows.findIndex((cells) => {
    const numeric = cells.filter(
      (cell, column) => cell !== '' && (isValue(fullest[column] ?? '0') || !fullest[column]),
    );
    return 2 * countOf(numeric, isValue) > numeric.length && cells.length > 1;
  });
  if (scores[best] === 0 || start < 0) {
    throw new InputError(
      `${name} is in an unknown format: it holds no rows of numbers. A map in text is an ESRI ASCII grid, ` +
        'a matrix, or a table of x, y and value.',
    );
  }
  return {
    split,
    readNumber: numberReader(name, rows.slice(start).flat(), split === atSemicolons ? ',' : undefined),
    preamble: sample.slice(0, start),
    firstLine: sample[start],
    firstRow: rows[start],
  };
}

/** Visits the cells of each line of data. */
export async function forEachRow(
  source: ByteSource,
  { split, firstLine }: Pick<Layout, 'split' | 'firstLine'>,
  visit: (cells: string[], line: Line) => void,
): Promise<void> {
  for await (const batch of linesOf(source)) {
    for (const line of batch) {
      const text = line.number < firstLine.number ? '' : withoutComment(line.text);
      if (text !== '') visit(split(text), line);
    }
  }
}

export const isBlank = (cells: readonly string[]): boolean => cells.every((cell) => cell === '');

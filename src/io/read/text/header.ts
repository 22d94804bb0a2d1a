import { InputError } from '../../../errors.js';
import { show } from '../../../problem/json.js';
import { metresPer } from '../units.js';
import { atSpaces, isBlank, SPLITTERS, type Layout } from './layout.js';
import { COMMENT, faultAt, withoutComment, type Line } from './lines.js';

export interface Column {
  readonly index: number;
  /** As written, units and all. */
  readonly title: string;
  readonly name: string;
  readonly units?: string;
}

export interface Header {
  readonly x: Column;
  readonly y: Column;
  readonly isGeographic: boolean;
  /** The columns that may hold the map. */
  readonly others: readonly Column[];
  readonly width: number;
}

const PROJECTED = ['x|eastings?|east', 'y|northings?|north'].map(
  (names) =>
    new RegExp(
      `^(utm|ps|psx|point|pos|coord|proj|projection)?(${names})(coord|coordinate|pos|utm|ps|proj|(epsg)?\\d{4,5})?$`,
    ),
);
const GEOGRAPHIC = [/^(lon|long|lng|longitude)(dd|wgs84|e|east)?$/, /^(lat|latitude)(dd|wgs84|n|north)?$/];
const THICKNESS = /thick|^(thk|h|hi|hice)$/;
const NOT_THE_VALUE = /err|uncert|std|sigma|flag|qual|count|source/;
const ROW_LABEL = /^(|id|fid|index|no|n|row|point|station|name|date|time|notes?|comments?)$/;
const DEGREES = /^(°|deg(rees?)?)[ _]?(e|n|east|north)?$/i;
const LONGEST_HEADER = 2 ** 16;
const HEADER_LINES_TRIED = 50;

const keyOf = (name: string): string => name.toLowerCase().replace(/[^\p{L}\d]/gu, '');
const isUnit = (text: string): boolean => metresPer(text.toLowerCase()) !== undefined || DEGREES.test(text);
const unbracketed = (text: string): string => text.replace(/^[([]|[)\]]$/g, '').trim();

/** Finds the units in "h (cm)", "h [cm]", "h_cm", "h/cm" and "h in cm". */
function columnOf(text: string, index: number, unitsBelow?: string): Column {
  const title = text
    .slice(0, 200)
    .replace(/^['"]|['"]$/g, '')
    .trim();
  const bracketed = /^(.+?)\s*[([](?:in )?([^()[\]]+)[)\]]$/.exec(title);
  if (bracketed) return { index, title, name: bracketed[1], units: bracketed[2].trim() };
  const suffixed = /^(.+?)(?:[ _]in)?[ _/,.-]+([a-z°]+)\.?$/i.exec(title);
  if (suffixed && (isUnit(suffixed[2]) || /^(in|inch|inches|dm|yd|mi|miles)$/i.test(suffixed[2]))) {
    return { index, title, name: suffixed[1], units: suffixed[2] };
  }
  return { index, title, name: title, units: unitsBelow ? unbracketed(unitsBelow) : undefined };
}

/** The ways a line may divide into titles. A header written by hand need not share the data's delimiter. */
export function titlesIn(line: Line, layout: Layout): string[][] {
  const text = withoutComment(line.text.slice(0, LONGEST_HEADER).replace(COMMENT, '')).replace(
    /^ *(columns|fields):/i,
    '',
  );
  const spaced = atSpaces(text.replace(/(?<=\S) {1,4}(?=[([])/g, ''));
  const delimited = [layout.split, ...SPLITTERS].filter((split) => split !== atSpaces);
  return [...delimited.map((split) => split(text)), spaced, text.trim().split(/\s{2,}/)];
}

function headerFrom(name: string, line: Line, columns: readonly Column[]): Header | undefined {
  for (const patterns of [PROJECTED, GEOGRAPHIC]) {
    const [xs, ys] = patterns.map((pattern) => columns.filter((column) => pattern.test(keyOf(column.name))));
    if (xs.length === 0 || ys.length === 0) continue;
    if (xs.length > 1 || ys.length > 1) {
      const titles = [...xs, ...ys].map(({ title }) => title);
      throw faultAt(name, line, `the coordinates may be any of ${show(titles)}. Keep one pair`);
    }
    const isAxis = (column: Column): boolean =>
      [...PROJECTED, ...GEOGRAPHIC].some((pattern) => pattern.test(keyOf(column.name)));
    return {
      x: xs[0],
      y: ys[0],
      isGeographic: patterns === GEOGRAPHIC || DEGREES.test(xs[0].units ?? ''),
      others: columns.filter((column) => !isAxis(column)),
      width: columns.length,
    };
  }
  return undefined;
}

const filledWidth = (cells: readonly string[]): number => cells.findLastIndex((cell) => cell !== '') + 1;

/** The last line above the data that names two coordinates, even in a comment. */
export function headerOf(name: string, layout: Layout): Header | undefined {
  const { preamble, firstRow, firstLine, split } = layout;
  const lines = preamble.filter(({ text }) => !isBlank(split(text))).slice(-HEADER_LINES_TRIED);
  let misfit: Line | undefined;
  for (let at = lines.length - 1; at >= 0; at--) {
    const below = at + 1 < lines.length ? titlesIn(lines[at + 1], layout) : [];
    for (const cells of titlesIn(lines[at], layout)) {
      const titles = cells.slice(0, filledWidth(cells));
      const units = below.find(
        (row) => row.length === cells.length && row.some((cell) => isUnit(unbracketed(cell))),
      );
      const header = headerFrom(
        name,
        lines[at],
        titles.map((title, index) => columnOf(title, index, units?.[index])),
      );
      if (!header) continue;
      if (header.width >= filledWidth(firstRow) && header.width <= firstRow.length) return header;
      if (!COMMENT.test(lines[at].text)) misfit ??= lines[at];
    }
  }
  if (!misfit) return undefined;
  throw faultAt(
    name,
    firstLine,
    `this row has ${firstRow.length} cells, which does not match the header on line ${misfit.number}. ` +
      'Give each column one name, and do not use the comma both between cells and within numbers',
  );
}

/** The line just above the data, if it has a title for each column. */
export function unknownHeader(layout: Layout): Line | undefined {
  const line = layout.preamble.findLast(({ text }) => !isBlank(layout.split(withoutComment(text))));
  return line && filledWidth(layout.split(line.text)) === filledWidth(layout.firstRow) ? line : undefined;
}

/** For a table without a header: x, y, then values. */
export function defaultHeader({ firstRow }: Layout): Header {
  const width = filledWidth(firstRow);
  const titles = Array.from({ length: Math.max(width, 3) }, (_, index) => `column ${index + 1}`);
  const [x, y, ...others] = titles.map((title, index) => columnOf(title, index));
  return { x, y, others, isGeographic: false, width: titles.length };
}

/** The column that `variable` names, or else the thickness, or else the only one. */
export function valueColumn(name: string, { others }: Header, variable?: string): Column {
  const where = (test: (column: Column) => boolean): Column[] => others.filter(test);
  const choices =
    variable === undefined
      ? [
          where((column) => THICKNESS.test(keyOf(column.name)) && !NOT_THE_VALUE.test(keyOf(column.name))),
          where((column) => !ROW_LABEL.test(keyOf(column.name))),
        ]
      : [
          where(({ title }) => title === variable),
          where((column) => [column.name, column.title].map(keyOf).includes(keyOf(variable))),
        ];
  const found = choices.find((columns) => columns.length > 0) ?? [];
  if (found.length === 1) return found[0];
  if (others.length === 0) throw new InputError(`${name} has coordinates but no column of values. Add one.`);
  const titles = others
    .slice(0, 30)
    .map(({ title }) => show(title))
    .join(', ');
  const cause =
    variable === undefined ? 'has no one column of thickness' : `has no one column named ${show(variable)}`;
  throw new InputError(`${name} ${cause}. Set the variable to one of ${titles}.`);
}

// What the header of a spectrum's table says: which column is which, and in what units.
import { InputError } from '../../errors.js';
import { titlesIn } from '../../io/read/text/header.js';
import { isBlank, type Layout } from '../../io/read/text/layout.js';
import { faultAt, type Line } from '../../io/read/text/lines.js';
import { show } from '../../problem/json.js';

const ANGLE = 'deg|rad';
/** The titles of each kind of column and the units that may follow them, both as `keyOf` spells them. */
const KINDS = {
  frequency: ['(wave)?(frequency|frequencies|freq|f)', 'hz|s'],
  omega: ['omega|ω|angularfrequency', 'rads|s'],
  period: ['(wave)?period|t', 's'],
  density: [
    '(spectral|variance|energy|powerspectral|wave)?(density|spectrum)|energy|psd|efth|spec|ef|sf|s|e',
    `(m2|cm2|mm)(hz|s|srad|rads)(${ANGLE}|rad2)?|(m2|cm2)(${ANGLE})(hz|s)`,
  ],
  direction: ['(mean)?(wave)?(direction|dir|theta|θ)(mean)?', ANGLE],
  /** Coming from, clockwise from north. */
  from: ['(mean)?(wave)?((direction|dir)?(coming)?from|from(direction|dir))', `${ANGLE}|degt|degtrue`],
  /** Buoys' names, and others that leave the convention open. */
  bearing: [
    'mwd|mdir|alpha|heading|bearing|(mean)?(wave)?(direction|dir)to(wards?)?',
    `${ANGLE}|degt|degtrue`,
  ],
  spread: ['(directional|dir)?(spread|spreading|spr)', ANGLE],
};

export type Kind = keyof typeof KINDS;

export interface Column {
  readonly kind: Kind;
  readonly index: number;
  readonly title: string;
  /** As `keyOf` spells them. Empty where the header gives none. */
  readonly units: string;
}

export interface Columns {
  readonly line: Line;
  /** The number of the header's last line, which may be one of units. */
  readonly end: number;
  readonly width: number;
  readonly frequency: Column;
  readonly density: Column;
  readonly direction?: Column;
  readonly spread?: Column;
  readonly ignored: readonly string[];
}

export const EXAMPLE = 'Put a header such as "frequency (Hz), density (m2/Hz)" above the rows';

/** Letters and digits alone, so that m^2/Hz, m² Hz⁻¹ and m2_per_hz read alike. */
const keyOf = (text: string): string =>
  text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/degrees?|°/g, 'deg')
    .replace(/radians?/g, 'rad')
    .replace(/(?<![a-z])sec(ond)?s?(?![a-z])/g, 's')
    .replace(/(?<![a-z])(per|in)(?![a-z])|[^\p{L}\d]|(?<![\d.])1(?!\d)/gu, '');

function columnOf(name: string, line: Line, text: string, index: number): Column | undefined {
  const title = text.slice(0, 200).trim();
  // The arguments in S(f) and E(f, θ) are no units.
  const bare = title.replace(/^(\w)\((f|ω|omega|T)([,;] ?(θ|theta))?\)/i, '$1');
  const [label, bracketed] = bare.split(/[([](.*)/s) as [string, string?];
  for (const [kind, [titles, known]] of Object.entries(KINDS) as [Kind, string[]][]) {
    const found = new RegExp(`^(?:${titles})(?<units>${known})?$`, 'u').exec(keyOf(label));
    if (!found) continue;
    const units = bracketed === undefined ? (found.groups?.units ?? '') : keyOf(bracketed);
    // The key loses what tells mHz from MHz, and m²/s from m² s.
    const isPerSecond = kind === 'density' && /[2²] ?(\/ ?s\b|s(\^?-1|⁻¹))/.test(bare);
    if (new RegExp(`^(${known})?$`).test(units) && !isPerSecond) return { kind, index, title, units };
    if (kind === 'frequency' && units === 'rads') return { kind: 'omega', index, title, units };
    throw faultAt(
      name,
      line,
      `the units of ${show(title)} are unknown. Use Hz, rad/s or s; m2/Hz or m2 s/rad, with /deg or /rad where each row has a direction of its own; and deg or rad`,
    );
  }
  return undefined;
}

function columnsFrom(name: string, line: Line, titles: readonly string[], end: number): Columns | undefined {
  const columns = titles.map((title, index) => columnOf(name, line, title, index));
  const only = (...kinds: Kind[]): Column | undefined => {
    const found = columns.filter((column) => column && kinds.includes(column.kind));
    if (found.length < 2) return found[0];
    throw faultAt(
      name,
      line,
      `the ${kinds[0]} may be any of ${show(found.map((each) => each?.title))}. Keep one`,
    );
  };
  const has = (...kinds: Kind[]): boolean => columns.some((column) => column && kinds.includes(column.kind));
  if (!has('density') || !has('frequency', 'omega', 'period')) return undefined;
  const [frequency, density] = [only('frequency') ?? only('omega') ?? only('period'), only('density')];
  if (!frequency || !density) return undefined;
  const [direction, spread] = [only('direction', 'from', 'bearing'), only('spread')];
  const ignored = titles.filter((title, index) => title !== '' && !columns[index]);
  return { line, end, width: titles.length, frequency, density, direction, spread, ignored };
}

const isClosed = (cell: string): boolean => cell.split(/[([]/).length === cell.split(/[)\]]/).length;
const isUnits = (cells: readonly string[]): boolean =>
  cells.some((cell) => /^(hz|rads|s)$/.test(keyOf(cell))) &&
  cells.every((cell) => !/^[+-]?[\d.,]+$/.test(cell));

/** The last line above the data that names a frequency and a density, even in a comment. */
export function columnsOf(name: string, layout: Layout): Columns {
  const lines = layout.preamble.filter(({ text }) => !isBlank(layout.split(text))).slice(-50);
  for (let at = lines.length - 1; at >= 0; at--) {
    const below = at + 1 < lines.length ? titlesIn(lines[at + 1], layout) : [];
    for (const cells of titlesIn(lines[at], layout).filter((each) => each.every(isClosed))) {
      // Split at the wrong delimiter, a title would take in its neighbours as units.
      if (cells.length < layout.firstRow.findLastIndex((cell) => cell !== '') + 1) continue;
      const units = below.find((row) => row.length === cells.length && isUnits(row));
      const titles = cells.map((cell, i) => (units?.[i] ? `${cell} (${units[i]})` : cell));
      const columns = columnsFrom(name, lines[at], titles, lines[units ? at + 1 : at].number);
      if (columns) return columns;
    }
  }
  throw new InputError(
    `${name} has no header that gives each column one name, with a frequency, omega or period and a density among them. ${EXAMPLE}.`,
  );
}

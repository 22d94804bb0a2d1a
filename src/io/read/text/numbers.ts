import { show } from '../../../problem/json.js';
import { FAILED_CELL, faultAt, type Line } from './lines.js';

type Mark = '.' | ',';

const LONGEST_NUMBER = 400;
const PLAIN = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const MISSING = /^([+-]?(nan|inf|infinity)|na|n\/a|n\.a\.|null|none|nodata|missing|-{1,3}|[–—?*.])?$/i;
const FAILED = new RegExp(`^${FAILED_CELL}$`);
/** The numbers that can be written with each decimal mark, the other one grouping thousands. */
const WRITTEN: Record<Mark, RegExp> = {
  '.': /^[+-]?((\d+|[1-9]\d{0,2}(,\d{3})+)(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i,
  ',': /^[+-]?((\d+|[1-9]\d{0,2}(\.\d{3})+)(,\d+)?|,\d+)(e[+-]?\d+)?$/i,
};
const SENTINELS = new Set([-999, -999.9, -999.99, -9999, -9999.9, -9999.99, -99999, -999999, -32767, -32768]);

/** Fill values are this large, and no length is. */
export const isHuge = (value: number): boolean => Math.abs(value) >= 1e30;

/** For files that do not declare how they mark a missing value. */
export const unlessSentinel = (value: number): number =>
  SENTINELS.has(value) || isHuge(value) ? NaN : value;

export const isMissing = (cell: string): boolean => MISSING.test(cell) || FAILED.test(cell);

/** Undoes typeset minus signs, Fortran's exponents, and thousands set off by spaces or apostrophes. */
function tidy(cell: string): string {
  return cell
    .replace(/^'/, '')
    .replace(/[−–]/g, '-')
    .replace(/(?<=[\d.])d(?=[+-]?\d+$)/i, 'e')
    .replace(/^[+-]?\d{1,3}([ '’\u00a0\u2009\u202f]\d{3})+(?!\d)/, (whole) => whole.replace(/[^\d+-]/g, ''));
}

/** The decimal marks with which a cell is a number. */
function marksOf(cell: string): Mark[] {
  if (cell.length > LONGEST_NUMBER) return [];
  const text = tidy(cell);
  return (['.', ','] as const).filter((mark) => WRITTEN[mark].test(text));
}

export const isNumber = (cell: string): boolean => PLAIN.test(cell) || marksOf(cell).length > 0;

/** NaN for a missing value. */
export type NumberReader = (cell: string, line: Line) => number;

/**
 * Reads one file's numbers, all with one decimal mark: that of the first number that leaves no doubt.
 * `presumed` settles 1,234 where no number in `sample` does.
 */
export function numberReader(name: string, sample: readonly string[], presumed?: Mark): NumberReader {
  const telling = sample.find((cell) => /[.,]/.test(cell) && marksOf(cell).length === 1);
  let mark = telling === undefined ? undefined : marksOf(telling)[0];
  return (cell, line) => {
    if (mark === '.' && PLAIN.test(cell)) return Number(cell);
    if (mark === ',' && /^-?\d+,\d+$/.test(cell)) return Number(cell.replace(',', '.'));
    if (/^-?\d+$/.test(cell)) return Number(cell);
    if (isMissing(cell)) return NaN;
    const marks = marksOf(cell);
    if (marks.length === 0) {
      throw faultAt(
        name,
        line,
        `${show(cell)} is not a number. Write NaN for a missing value, or # before a comment`,
      );
    }
    const text = tidy(cell);
    if (!/[.,]/.test(text)) return Number(text);
    mark ??= marks.length === 1 ? marks[0] : text.includes('.') ? '.' : presumed;
    if (mark === undefined) {
      const readings = `${text.replace(',', '.')} or ${text.replace(',', '')}`;
      throw faultAt(
        name,
        line,
        `${show(cell)} may mean ${readings}. Save with decimal points and no thousands separators`,
      );
    }
    if (!marks.includes(mark)) {
      const others = mark === '.' ? 'point' : 'comma';
      throw faultAt(
        name,
        line,
        `${show(cell)} does not fit the decimal ${others} of other numbers. Use one decimal mark throughout`,
      );
    }
    return Number(mark === '.' ? text.replaceAll(',', '') : text.replaceAll('.', '').replace(',', '.'));
  };
}

/** Grows with what a file holds, never with what it claims. */
export class NumberList {
  #store = new Float64Array(1024);
  length = 0;

  push(value: number): void {
    if (this.length === this.#store.length) {
      const larger = new Float64Array(2 * this.length);
      larger.set(this.#store);
      this.#store = larger;
    }
    this.#store[this.length++] = value;
  }

  get values(): Float64Array {
    return this.#store.subarray(0, this.length);
  }
}

// A study's journal as text: JSON lines, with a header first. docs/sweeps.md describes it.
import { InputError } from '../errors.js';
import { isRecord } from '../problem/json.js';
import { rowCount } from '../sweep/axes.js';
import type { Study } from '../sweep/study.js';
import type { Shard, SweepRow } from '../sweep/types.js';

const FORMAT = 'flexwave-journal';
const VERSION = 1;
const NEWLINE = 0x0a;
/** JSON has no NaN or infinities. They are written as `{"$number":"NaN"}`. */
const NUMBER_KEY = '$number';

/** Which rows a journal may hold. */
export interface JournalHeader {
  /** The release that began it. */
  readonly flexwave: string;
  readonly fingerprint: string;
  /** With its maps' full paths. */
  readonly study: Study;
  readonly shard: Shard;
  /** The first row's problem with its defaults, and with each map's SHA-256 in place of its path. */
  readonly checked: unknown;
  /** Whether `flexwave merge` wrote it. */
  readonly merged?: boolean;
}

/** A finished solve, or a file that this study writes, relative to the journal's folder. */
export type JournalEntry = { readonly row: SweepRow } | { readonly output: string };

export interface JournalContents {
  readonly header: JournalHeader;
  /** By index. A later line replaces an earlier one. */
  readonly rows: Map<number, SweepRow>;
  readonly outputs: Set<string>;
  /** The numbers of the whole lines that could not be read, from 1. */
  readonly damagedLines: readonly number[];
  /** In bytes, up to any torn last line. */
  readonly length: number;
}

function encodeLine(value: unknown): string {
  const spell = (_: string, item: unknown): unknown =>
    typeof item === 'number' && !Number.isFinite(item) ? { [NUMBER_KEY]: String(item) } : item;
  return `${JSON.stringify(value, spell)}\n`;
}

function decodeLine(line: string): Record<string, unknown> | undefined {
  const revive = (_: string, item: unknown): unknown =>
    isRecord(item) && NUMBER_KEY in item ? Number(item[NUMBER_KEY]) : item;
  try {
    const value: unknown = JSON.parse(line, line.includes(NUMBER_KEY) ? revive : undefined);
    return isRecord(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

export const encodeHeader = (header: JournalHeader): string =>
  encodeLine({ format: FORMAT, version: VERSION, ...header });

export const encodeEntry = (entry: JournalEntry): string => encodeLine(entry);

function decodeHeader(line: string, name: string): JournalHeader {
  const { format, version, ...header } = decodeLine(line) ?? {};
  if (format === FORMAT && typeof version === 'number' && version > VERSION) {
    throw new InputError(
      `"${name}" is a journal of version ${version}, and this release reads version ${VERSION}. Update flexwave.`,
    );
  }
  const { study, shard, checked } = header;
  const isAxis = (axis: unknown): boolean => isRecord(axis) && Array.isArray(axis.values);
  const hasAxes = isRecord(study) && Array.isArray(study.axes) && study.axes.every(isAxis);
  if (format !== FORMAT || version !== VERSION || !hasAxes || !isRecord(shard) || !isRecord(checked))
    throw new InputError(
      `"${name}" does not start with a journal's header, in UTF-8: it is damaged, or is no journal.`,
    );
  return header as unknown as JournalHeader;
}

function isRow(row: unknown, count: number): row is SweepRow {
  if (!isRecord(row) || typeof row.index !== 'number') return false;
  return (
    Number.isInteger(row.index) &&
    row.index >= 0 &&
    row.index < count &&
    isRecord(row.values) &&
    typeof row.converged === 'boolean' &&
    typeof row.seconds === 'number' &&
    Array.isArray(row.probes) &&
    Array.isArray(row.warnings)
  );
}

/** Each line but the blank ones. The whole may be too long for a string. */
function* linesOf(
  bytes: Uint8Array,
): Generator<{ text: string; number: number; start: number; whole: boolean }> {
  const decoder = new TextDecoder();
  for (let start = 0, number = 1; start < bytes.length; number++) {
    const newline = bytes.indexOf(NEWLINE, start);
    const end = newline < 0 ? bytes.length : newline + 1;
    const text = decoder.decode(bytes.subarray(start, end)).trim();
    if (text) yield { text, number, start, whole: newline >= 0 };
    start = end;
  }
}

/** Throws an `InputError` if the header cannot be read. `name` is for messages. */
export function decodeJournal(bytes: Uint8Array, name: string): JournalContents {
  const lines = linesOf(bytes);
  const first = lines.next();
  const header = decodeHeader(first.done ? '' : first.value.text, name);
  const count = rowCount(header.study.axes);
  const [rows, outputs] = [new Map<number, SweepRow>(), new Set<string>()];
  const damagedLines: number[] = [];
  let { length } = bytes;
  for (const { text, number, start, whole } of lines) {
    const { row, output } = decodeLine(text) ?? {};
    if (isRow(row, count)) rows.set(row.index, row);
    else if (typeof output === 'string') outputs.add(output);
    else if (whole) damagedLines.push(number);
    else length = start;
  }
  return { header, rows, outputs, damagedLines, length };
}

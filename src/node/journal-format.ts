// A study's journal as text: JSON lines, with a header first. docs/sweeps.md describes it.
import { crc32 } from 'node:zlib';
import { InputError } from '../errors.js';
import { isRecord } from '../problem/json.js';
import type { Study } from '../sweep/study.js';
import type { Shard, SweepRow } from '../sweep/types.js';

const FORMAT = 'flexwave-journal';
const VERSION = 1;
/** How a journal of any version starts. */
const OPENING = new RegExp(`^\\{"format":"${FORMAT}","version":(\\d+),`);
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

/** Every line closes with the CRC-32 of what comes before, so that no altered number passes for a result. */
const endingOf = (body: string): string => `,"crc":"${crc32(body).toString(16).padStart(8, '0')}"}`;
const ENDING_LENGTH = endingOf('').length;

function encodeLine(value: unknown): string {
  const spell = (_: string, item: unknown): unknown =>
    typeof item === 'number' && !Number.isFinite(item) ? { [NUMBER_KEY]: String(item) } : item;
  const body = JSON.stringify(value, spell).slice(0, -1);
  return `${body}${endingOf(body)}\n`;
}

function decodeLine(line: string): unknown {
  const body = line.slice(0, -ENDING_LENGTH);
  if (!body || !line.endsWith(endingOf(body))) return undefined;
  const revive = (_: string, item: unknown): unknown =>
    isRecord(item) && NUMBER_KEY in item ? Number(item[NUMBER_KEY]) : item;
  return JSON.parse(`${body}}`, body.includes(NUMBER_KEY) ? revive : undefined);
}

export const encodeHeader = (header: JournalHeader): string =>
  encodeLine({ format: FORMAT, version: VERSION, ...header });

export const encodeEntry = (entry: JournalEntry): string => encodeLine(entry);

function decodeHeader(line: string, name: string): JournalHeader {
  const version = Number(OPENING.exec(line)?.[1]);
  if (version > VERSION) {
    throw new InputError(
      `"${name}" is a journal of version ${version}, and this release reads version ${VERSION}. Update flexwave.`,
    );
  }
  const header = version === VERSION && decodeLine(line);
  if (!header)
    throw new InputError(`"${name}" has no journal's header: it is damaged, was edited, or is no journal.`);
  return header as JournalHeader;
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
  const [rows, outputs] = [new Map<number, SweepRow>(), new Set<string>()];
  const damagedLines: number[] = [];
  let { length } = bytes;
  for (const { text, number, start, whole } of lines) {
    const entry = decodeLine(text) as JournalEntry | undefined;
    if (entry && 'row' in entry) rows.set(entry.row.index, entry.row);
    else if (entry && 'output' in entry) outputs.add(entry.output);
    else if (whole) damagedLines.push(number);
    else length = start;
  }
  return { header, rows, outputs, damagedLines, length };
}

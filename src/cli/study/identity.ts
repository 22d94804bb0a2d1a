// What makes two studies the same one.
import { createHash } from 'node:crypto';
import { resolve } from 'node:path';
import { version } from '../../../package.json';
import { InputError } from '../../errors.js';
import { openFile } from '../../node/files.js';
import type { JournalHeader } from '../../node/journal-format.js';
import { childOf, isRecord, nameOf, show, type Path } from '../../problem/json.js';
import { withSetting } from '../../problem/overrides.js';
import { checkProblem, type Problem } from '../../problem/schema.js';
import { valuesAt, type Axis } from '../../sweep/axes.js';
import { problemWith, type Study } from '../../sweep/study.js';
import type { Shard } from '../../sweep/types.js';
import { mapFilesOf } from '../problem-source.js';

export const WHOLE: Shard = { index: 1, count: 1 };

/** Keys that change no row. */
const REMARKS = new Set(['$schema', 'description', 'sweep']);
/** Computed values, such as a sea's weights, may differ in their twelfth digit between machines. */
const ROUNDOFF = 2e-11;
/** Settings that are flags of the same name. They explain a difference, but do not make one. */
const FLAGS = [
  'seeds',
  'hs',
  'tp',
  'gamma',
  'direction',
  'spread',
  'convention',
  'north',
  'frequencies',
  'directions',
];
const PIECE_BYTES = 2 ** 24;
const MOST_NAMED = 4;

export const shardName = ({ index, count }: Shard): string => `${index}/${count}`;

export async function digestOfFile(file: string, directory?: string): Promise<string> {
  const source = await openFile(file, directory);
  const hash = createHash('sha256');
  for (let offset = 0; offset < source.size; offset += PIECE_BYTES)
    hash.update(await source.read(offset, PIECE_BYTES));
  return `sha256:${hash.digest('hex')}`;
}

function meaningOf(problem: unknown): unknown {
  return Object.fromEntries(Object.entries(checkProblem(problem)).filter(([key]) => !REMARKS.has(key)));
}

export function fingerprintOf({
  study,
  shard,
  checked,
}: Pick<JournalHeader, 'study' | 'shard' | 'checked'>): string {
  const { kind, axes, weights } = study;
  const sorted = (_: string, value: unknown): unknown =>
    isRecord(value) ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value;
  return createHash('sha256')
    .update(JSON.stringify({ kind, axes, weights, shard, checked }, sorted))
    .digest('hex');
}

/** Reads every map, relative to `directory`. */
export async function headerOf(given: Study, directory: string, shard = WHOLE): Promise<JournalHeader> {
  let checked = meaningOf(problemWith(given.problem, valuesAt(given.axes, 0)));
  let { problem } = given;
  for (const [key, file] of mapFilesOf(problem)) {
    checked = withSetting(checked, key, await digestOfFile(file, directory));
    problem = withSetting(problem, key, resolve(directory, file)) as Problem;
  }
  const identity = { study: { ...given, problem }, shard, checked };
  return { flexwave: version, fingerprint: fingerprintOf(identity), ...identity };
}

const agree = (a: number, b: number): boolean => Math.abs(a - b) <= ROUNDOFF * Math.abs(a);
const shown = (value: unknown): string => (value === undefined ? 'absent' : show(value));
const change = (name: string, was: string, is: string): string => `${name} is ${was} there and ${is} here`;

function problemDifferences(was: unknown, is: unknown, path: Path): string[] {
  const alike = (isRecord(was) && isRecord(is)) || (Array.isArray(was) && Array.isArray(is));
  if (alike) {
    const keys = new Set([...Object.keys(was), ...Object.keys(is)]);
    return [...keys].flatMap((key) =>
      problemDifferences(childOf(was, key), childOf(is, key), [...path, key]),
    );
  }
  if (was === is || (typeof was === 'number' && typeof is === 'number' && agree(was, is))) return [];
  return [
    path.at(-1) === 'file'
      ? `the contents of ${nameOf(path)} differ`
      : change(nameOf(path), shown(was), shown(is)),
  ];
}

/** The first place where two lists differ by more than roundoff, or −1. */
function firstChange(was: readonly number[], is: readonly number[]): number {
  const longer = was.length > is.length ? was : is;
  return longer.findIndex((_, i) => !agree(was[i], is[i]));
}

function axisDifferences(was: readonly Axis[], is: readonly Axis[]): string[] {
  const [oldKeys, newKeys] = [was, is].map((axes) => axes.map(({ key }) => key).join(' × '));
  if (oldKeys !== newKeys) return [change('what varies', oldKeys, newKeys)];
  return was.flatMap(({ key, values: before }, axis) => {
    const after = is[axis].values;
    const place = firstChange(before, after);
    if (place < 0) return [];
    if (before.length !== after.length)
      return [change(`the count of values of ${key}`, `${before.length}`, `${after.length}`)];
    return [change(`value ${place + 1} of ${key}`, `${before[place]}`, `${after[place]}`)];
  });
}

/** A stored problem with the defaults of any keys that a later release has added. */
function updated(checked: unknown): unknown {
  try {
    return meaningOf(checked);
  } catch (fault) {
    if (fault instanceof InputError) return checked;
    throw fault;
  }
}

/**
 * In words, how the study `is` ("here") differs from `was` ("there"), shards aside. Nothing if it is the same.
 * It compares meaning, not fingerprints, so that a journal outlasts the release that wrote it.
 */
export function differenceBetween(was: JournalHeader, is: JournalHeader): string | undefined {
  const [before, after] = [was.study, is.study];
  if (before.kind !== after.kind) return change('the command', before.kind, after.kind);
  const ofAxes = axisDifferences(before.axes, after.axes);
  // The axes speak for the keys that vary.
  const varied = [...before.axes, ...after.axes].map(({ key }) =>
    key.startsWith('wave.') ? 'wave.' : `${key} `,
  );
  const ofProblem = problemDifferences(updated(was.checked), updated(is.checked), []).filter(
    (text) => !varied.some((key) => text.startsWith(key)),
  );
  const reweighted = ofAxes.length === 0 && firstChange(before.weights ?? [], after.weights ?? []) >= 0;
  const ofRows = reweighted ? ["the spectrum's weights differ"] : ofAxes;
  const ofFlags = FLAGS.flatMap((flag) => {
    const [there, here] = [before, after].map(({ settings }) => settings?.[flag]);
    return there === here ? [] : [change(`--${flag}`, shown(there), shown(here))];
  });
  const found = [...(ofRows.length > 0 && ofFlags.length > 0 ? ofFlags : ofRows), ...ofProblem];
  if (found.length > MOST_NAMED) found.splice(MOST_NAMED, Infinity, `and ${found.length - MOST_NAMED} more`);
  return found.join('; ') || undefined;
}

import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import Papa from 'papaparse';
import { expect } from 'vitest';
import type { Problem } from '../../../src/problem/schema.js';
import type { SweepRow } from '../../../src/sweep/types.js';
import { relativeError } from '../../support/compare.js';
import { scratchDirectory } from '../../support/python.js';
import { seededRandom } from '../../support/random.js';
import { launch, type Launch } from '../launch.js';

export const TINY: Problem = {
  wave: { period: 8 },
  ice: { thickness: 1, features: [{ type: 'gaussian', x: 0, y: 0, sigma: 15, height: 0.5 }] },
  grid: { x: [-90, 90], y: [-90, 90], spacing: 7.5 },
  solver: { accuracy: 1e-4, tolerance: 1e-9 },
  probes: [
    [0, 0],
    [60, 30],
  ],
};

export type Table = Record<string, string>[];

/** A folder with the problem in p.json. */
export function folderWith(problem: unknown = TINY): string {
  const directory = scratchDirectory();
  writeFileSync(join(directory, 'p.json'), JSON.stringify(problem));
  return directory;
}

/** Fails on a line that is torn, or has the wrong count of cells. */
export function readTable(directory: string, name: string): Table {
  const text = readFileSync(join(directory, name), 'utf8');
  expect(text.at(-1)).toBe('\n');
  const { data, errors } = Papa.parse<Table[number]>(text.slice(0, -1), { header: true, delimiter: ',' });
  expect(errors).toEqual([]);
  return data;
}

/** The same rows in the same order, with each field equal to 100 times the tolerance. */
export function expectSameRows(got: Table, expected: Table): void {
  const names = Object.keys(expected[0]);
  const exact = (table: Table) =>
    table.map((row) => names.slice(0, names.indexOf('iterations')).map((name) => row[name]));
  expect(exact(got)).toEqual(exact(expected));
  for (const field of ['potential', 'velocity', 'scattered', 'strain']) {
    const numbers = (table: Table) =>
      table.flatMap((row) => names.filter((name) => name.startsWith(field)).map((name) => Number(row[name])));
    expect(relativeError(numbers(got), numbers(expected))).toBeLessThan(1e-7);
  }
}

/** Every file of a folder, hidden ones too, with its contents. */
export const snapshot = (directory: string): Record<string, string> =>
  Object.fromEntries(
    readdirSync(directory).map((name) => [name, readFileSync(join(directory, name), 'latin1')]),
  );

/** The index on each whole line of a journal that holds a row. */
export function journalled(path: string): number[] {
  const lines = existsSync(path) ? readFileSync(path, 'utf8').split('\n').slice(0, -1) : [];
  return lines.flatMap((line) => (JSON.parse(line) as { row?: SweepRow }).row?.index ?? []);
}

export async function untilRows({ child }: Launch, journal: string, count: number): Promise<void> {
  for (let size = -1; child.exitCode === null && child.signalCode === null; await sleep(1)) {
    const last = size;
    size = statSync(journal, { throwIfNoEntry: false })?.size ?? 0;
    if (size !== last && journalled(journal).length >= count) return;
  }
}

/**
 * Starts a command `kills` times and ends it with SIGKILL. The first falls as the journal appears. Each other follows
 * a new row by a seeded delay, mostly within the few milliseconds in which the sums and the CSV are written.
 */
export async function killRepeatedly(
  words: string,
  directory: string,
  journal: string,
  { kills, seed, after }: { kills: number; seed: number; after?: () => void },
): Promise<void> {
  const random = seededRandom(seed);
  const path = join(directory, journal);
  for (let kill = 0; kill < kills; kill++) {
    const run = launch(words, directory);
    if (kill > 0) await untilRows(run, path, journalled(path).length + 1);
    else while (!existsSync(path) && run.child.exitCode === null) await sleep(1);
    await sleep(30 * random() ** 3);
    run.child.kill('SIGKILL');
    expect([null, 0]).toContain((await run.outcome).status);
    after?.();
  }
}

export const rowAt = (index: number, changes: Partial<SweepRow> = {}): SweepRow => ({
  index,
  values: { 'forcing.direction': index },
  converged: true,
  iterations: 3,
  probes: [],
  warnings: [],
  seconds: 1,
  ...changes,
});

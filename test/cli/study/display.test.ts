// The live CSV, the progress and the warnings, on made-up rows and a made-up clock.
import { existsSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { formatDuration } from '../../../src/cli/progress.js';
import { Ledger } from '../../../src/cli/study/ledger.js';
import { LiveCsv } from '../../../src/cli/study/live-csv.js';
import { Outputs } from '../../../src/cli/study/outputs.js';
import { showStudyProgress } from '../../../src/cli/study/progress.js';
import { groupWarnings, RowWarnings } from '../../../src/cli/study/warnings.js';
import type { Study } from '../../../src/sweep/study.js';
import type { SweepRow } from '../../../src/sweep/types.js';
import { scratchDirectory } from '../../support/python.js';
import { readTable, rowAt, TINY } from './support.js';

const directory = scratchDirectory();
const STUDY: Study = {
  kind: 'sweep',
  problem: TINY,
  axes: [{ key: 'forcing.direction', values: [...Array(9).keys()] }],
};

async function liveCsv(name: string, now?: () => number) {
  const ledger = new Ledger(STUDY);
  const csv = new LiveCsv(join(directory, name), ledger, now);
  await csv.rewrite();
  return async (row: SweepRow) => {
    ledger.add({ row });
    await csv.add(row);
    return readTable(directory, name)
      .map((cells) => cells['forcing.direction'])
      .join('');
  };
}

test('the CSV is appended to in order, and written again out of order or once deleted', async () => {
  const add = await liveCsv('a.csv');
  const { ino } = statSync(join(directory, 'a.csv'));
  expect([await add(rowAt(1)), statSync(join(directory, 'a.csv')).ino]).toEqual(['1', ino]);
  expect([await add(rowAt(4)), await add(rowAt(2)), await add(rowAt(4))]).toEqual(['14', '124', '124']);
  rmSync(join(directory, 'a.csv'));
  expect(await add(rowAt(5))).toBe('1245');
});

test('a large CSV rests between rewrites, and then catches up', async () => {
  let clock = 0;
  const add = await liveCsv('b.csv', () => clock++);
  await add(rowAt(5, { warnings: ['x'.repeat(2 ** 20)] }));
  expect([await add(rowAt(3)), await add(rowAt(2)), await add(rowAt(6))]).toEqual(['35', '35', '35']);
  clock += 20;
  expect(await add(rowAt(7))).toBe('23567');
});

test('a message stays one cell of text on one line', async () => {
  const add = await liveCsv('c.csv');
  await add(rowAt(0, { converged: false, failure: '\t=1+1, "a"\r\nb;@c', warnings: ['d'], residual: NaN }));
  expect(readTable(directory, 'c.csv')).toMatchObject([
    { message: `'=1+1, "a" b;'@c d`, residual: '', wavenumber: '', potential_1_re: '' },
  ]);
});

test('other outputs are refreshed now and then, and one that cannot be written stops nothing', async () => {
  let clock = 0;
  const warnings: string[] = [];
  const ledger = new Ledger(STUDY);
  const outputs = new Outputs(
    [join(directory, 'gone/a.nc'), join(directory, 'a.nc')],
    ledger,
    undefined,
    () => clock,
  );
  const written: boolean[] = [];
  for (const time of [1000, 61_000]) {
    clock = time;
    const row = rowAt(written.length, { converged: false });
    ledger.add({ row });
    await outputs.add(row, (warning) => warnings.push(warning));
    written.push(existsSync(join(directory, 'a.nc')));
  }
  expect(written).toEqual([false, true]);
  expect(warnings).toEqual([expect.stringContaining('The solves go on')]);
  await expect(outputs.finish(ledger.result(), () => undefined)).rejects.toThrow('gone/a.nc');
});

test('the time left goes by recent rows, not by resumed ones, in few lines', () => {
  let clock = 0;
  const lines: string[] = [];
  const screen = { isTTY: false, columns: 80, write: (text: string) => lines.push(text) };
  const progress = showStudyProgress(screen, { total: 1000, done: 500, failed: 1 }, () => clock);
  for (let row = 0; row < 400; row++) {
    clock += row < 200 ? 3000 : 12_000;
    progress.count({ converged: row !== 0 });
  }
  expect(lines[0]).toBe('501/1000 rows, 2 failed, about 24 min 57 s left\n');
  const done = parseInt(lines[lines.length - 1]);
  expect(lines.at(-1)).toContain(`about ${formatDuration(12 * (1000 - done))} left`);
  expect(lines.length).toBeLessThan(20);
});

test('durations round without a 60', () => {
  expect([0.04, 9.96, 59.7, 3599.7, 7190, 200_000].map(formatDuration)).toEqual([
    '0.0 s',
    '10 s',
    '1 min 0 s',
    '1 h 0 min',
    '2 h 0 min',
    '2 d 8 h',
  ]);
});

test('warnings that differ in their numbers are told once, with the values of their row', () => {
  const lines: string[] = [];
  const warnings = new RowWarnings((line) => lines.push(line));
  const rows = ['Off by 1.5e-6 at 900 m.', 'Off by 0.02 at 1.2 km.', 'Stalled.'].map((text, index) =>
    rowAt(index, { warnings: [text] }),
  );
  for (const row of rows.slice(0, 2)) warnings.hear(row);
  warnings.close(rows);
  expect(lines).toEqual([
    'warning: At forcing.direction = 0: Off by 1.5e-6 at 900 m.',
    'warning: At forcing.direction = 2: Stalled.',
  ]);
  expect([...groupWarnings(rows).values()].map((group) => group.rows)).toEqual([2, 1]);
});

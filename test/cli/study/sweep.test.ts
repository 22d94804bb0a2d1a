// The built command, against an unbroken run and against separate solves.
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { beforeAll, expect, test } from 'vitest';
import type { Summary } from '../../../src/result.js';
import { relativeError } from '../../support/compare.js';
import { scratchDirectory } from '../../support/python.js';
import { flexwave, launch } from '../launch.js';
import {
  expectSameRows,
  folderWith,
  journalled,
  killRepeatedly,
  readTable,
  snapshot,
  TINY,
  untilRows,
  type Table,
} from './support.js';

// The wave runs fastest in the file and slowest in the solves.
const SWEEP = 'sweep p.json --backend cpu --vary forcing.direction=0:150:6 --vary wave.period=8,7';
const [whole, killed, split, failing, fixture, busy] = Array.from({ length: 6 }, () => folderWith());
const mapped = scratchDirectory();
let unbroken: Table;

function copyOfWhole(directory: string): void {
  for (const name of ['a.csv', 'a.csv.journal']) cpSync(join(whole, name), join(directory, name));
}

beforeAll(async () => {
  expect(await flexwave(`${SWEEP} --out a.csv`, whole)).toMatchObject({ status: 0 });
  unbroken = readTable(whole, 'a.csv');
});

test('the columns and the order are as documented, and a row is what solve gives', async () => {
  const probe = (i: number) =>
    ['potential', 'velocity', 'scattered'].map((name) => `${name}_${i}_re,${name}_${i}_im`).join();
  expect(Object.keys(unbroken[0]).join()).toBe(
    `forcing.direction,wave.period,wavenumber,converged,iterations,residual,${probe(0)},${probe(1)},error_estimate,wavenumber_im,strain_0,strain_1,message`,
  );
  expect(unbroken.map((row) => `${row['forcing.direction']} ${row['wave.period']}`)).toEqual(
    [0, 30, 60, 90, 120, 150].flatMap((direction) => [`${direction} 8`, `${direction} 7`]),
  );
  for (const row of [unbroken[2], unbroken[11]]) {
    const settings = `--set forcing.direction=${row['forcing.direction']} --set wave.period=${row['wave.period']}`;
    const { probes, wavenumber } = JSON.parse(
      (await flexwave(`solve p.json --backend cpu --json ${settings}`, whole)).stdout,
    ) as Summary;
    expect(row).toMatchObject({ converged: 'true', wavenumber: String(wavenumber[0]) });
    for (const [name, key] of [
      ['potential', 'potential'],
      ['velocity', 'velocity'],
      ['scattered', 'scatteredPotential'],
    ] as const) {
      const got = [0, 1].flatMap((i) => [row[`${name}_${i}_re`], row[`${name}_${i}_im`]]).map(Number);
      expect(
        relativeError(
          got,
          probes.flatMap((each) => each[key]),
        ),
      ).toBeLessThan(1e-7);
    }
  }
});

test('killed at seeded moments and resumed, it solves each row once and leaves nothing else behind', async () => {
  const counts: number[] = [];
  await killRepeatedly(`${SWEEP} --out a.csv`, killed, 'a.csv.journal', {
    kills: 4,
    seed: 7,
    after() {
      counts.push(journalled(join(killed, 'a.csv.journal')).length);
      const shown = existsSync(join(killed, 'a.csv')) ? readTable(killed, 'a.csv').length : 0;
      expect([0, 1]).toContain(counts[counts.length - 1] - shown);
    },
  });
  expect(counts.some((count) => count > 0 && count < 12)).toBe(true);
  expect(await flexwave(`${SWEEP} --out a.csv`, killed)).toMatchObject({ status: 0 });
  expectSameRows(readTable(killed, 'a.csv'), unbroken);
  expect(journalled(join(killed, 'a.csv.journal'))).toHaveLength(12);
  expect(readdirSync(killed).sort()).toEqual(['a.csv', 'a.csv.journal', 'p.json']);
});

test('shards merge into the unbroken run, and a merge names all that is missing', async () => {
  const parts = await Promise.all(
    [1, 2, 3].map((i) => flexwave(`${SWEEP} --shard ${i}/3 --out part${i}.csv`, split)),
  );
  expect(parts.map(({ status }) => status)).toEqual([0, 0, 0]);
  const merge = 'merge part3.csv part1.csv.journal part1.csv part2.csv p.json';
  expect(await flexwave(`${merge} --out all.csv`, split)).toMatchObject({ status: 0 });
  expectSameRows(readTable(split, 'all.csv'), unbroken);
  expect(await flexwave(`${merge} all.csv --out all.csv`, split)).toMatchObject({ status: 0 });

  const journal = join(split, 'part3.csv.journal');
  truncateSync(journal, readFileSync(journal).length - 9);
  const before = snapshot(split);
  const { status, stderr } = await flexwave('merge part3.csv part1.csv lost.csv --out some.csv', split);
  expect(status).toBe(2);
  expect(stderr).toMatch(
    /Part 2\/3 is missing.*Part 3\/3 .* lacks 1 of its 4 rows: forcing.direction = 150, wave.period = 7.*"lost.csv" does not exist/s,
  );
  expect(snapshot(split)).toEqual(before);

  // Fewer rows do not replace the earlier merge, but may go elsewhere, where the sweep can finish them.
  const fewer = await flexwave(`${merge} --partial --out all.csv`, split);
  expect(fewer.stderr).toContain('holds 1 converged row that these parts lack');
  expect(snapshot(split)).toEqual(before);
  expect(await flexwave(`${merge} --partial --out some.csv`, split)).toMatchObject({ status: 1 });
  expect(JSON.parse((await flexwave(`${SWEEP} --out some.csv --json`, split)).stdout)).toMatchObject({
    solved: 1,
  });
  expectSameRows(readTable(split, 'some.csv'), unbroken);
});

test('a finished sweep mends its CSV and adds an output without solving, and refuses another study', async () => {
  const directory = killed;
  copyOfWhole(directory);
  truncateSync(join(directory, 'a.csv'), 700);
  const again = await flexwave(`${SWEEP} --out a.nc --out a.csv --json --set description=New`, directory);
  expect(JSON.parse(again.stdout)).toMatchObject({
    rows: 12,
    solved: 0,
    failed: 0,
    journal: 'a.csv.journal',
  });
  expect(readTable(directory, 'a.csv')).toEqual(unbroken);
  expect(readFileSync(join(directory, 'a.nc')).length).toBeGreaterThan(0);

  const before = snapshot(directory);
  const other = await flexwave(`${SWEEP} --out a.csv --set ice.thickness=2`, directory);
  expect(other.status).toBe(2);
  expect(other.stderr).toMatch(/ice.thickness is 1 there and 2 here.*--overwrite/);
  expect(snapshot(directory)).toEqual(before);

  const afresh = await flexwave(
    'sweep p.json --backend cpu --vary wave.period=9 --out a.csv --overwrite',
    directory,
  );
  expect(afresh.status).toBe(0);
  expect(journalled(join(directory, 'a.csv.journal'))).toEqual([0]);
});

test('failed rows are marked, the rest go on, and the status says so on every run', async () => {
  writeFileSync(
    join(failing, 'p.json'),
    JSON.stringify({
      ...TINY,
      sweep: { 'ice.features.0.height': [-2, 0.5], 'solver.maxIterations': '1,99' },
    }),
  );
  const words = 'sweep p.json --backend cpu --out f.csv --json';
  const first = await flexwave(words, failing);
  expect(first.status).toBe(1);
  expect(first.stderr.match(/^failed: At ice.features.0.height = /gm)).toHaveLength(2);
  const rows = readTable(failing, 'f.csv');
  expect(rows.map((row) => [row.converged, row.potential_0_re !== '', row.message !== ''])).toEqual([
    ['false', false, true],
    ['false', false, true],
    ['false', true, true],
    ['true', true, false],
  ]);
  for (const [more, solved] of [
    ['', 0],
    [' --retry', 3],
  ] as const) {
    const { status, stdout } = await flexwave(words + more, failing);
    expect([status, JSON.parse(stdout)]).toMatchObject([1, { rows: 4, failed: 3, solved }]);
  }
  expect(await flexwave('merge f.csv --out g.csv', failing)).toMatchObject({ status: 1 });
});

test('a second process is refused, and SIGTERM ends the first', async () => {
  const words = 'sweep p.json --backend cpu --vary wave.period=7:9:5000 --out a.csv';
  const first = launch(words, busy);
  try {
    await untilRows(first, join(busy, 'a.csv.journal'), 1);
    // Stopped, it holds its lock and takes no processor time.
    first.child.kill('SIGSTOP');
    const second = await flexwave(`${words} --overwrite`, busy);
    expect(second.status).toBe(2);
    expect(second.stderr).toContain(`is being written by process ${first.child.pid}`);
  } finally {
    first.child.kill('SIGTERM');
    first.child.kill('SIGCONT');
  }
  expect((await first.outcome).signal).toBe('SIGTERM');
});

test('a map needs no wave where the wave varies, and a fault of every row is bad input', async () => {
  const bump = (i: number, j: number) => 1 + 0.2 * Math.exp(-((i - 4) ** 2 + (j - 4) ** 2) / 4);
  const cells = Array.from({ length: 9 }, (_, j) =>
    Array.from({ length: 9 }, (_, i) => bump(i, j)).join(' '),
  );
  writeFileSync(
    join(mapped, 'm.asc'),
    `ncols 9\nnrows 9\nxllcorner 0\nyllcorner 0\ncellsize 20\n${cells.join('\n')}\n`,
  );
  const words =
    'sweep m.asc --backend cpu --set grid.spacing=20 --set ice.map.taper=100 --vary wave.period=9 --out m.csv';
  const outside = await flexwave(`${words} --set ice.map.crop={"x":[5000,6000],"y":[0,100]}`, mapped);
  expect(outside.status).toBe(2);
  expect(readdirSync(mapped)).toEqual(['m.asc']);
  const { status, stderr } = await flexwave(words, mapped);
  expect(status).toBe(0);
  expect(stderr).toContain('the problem has none');
});

test('a journal of version 1, with a torn last line, carries on', async () => {
  rmSync(join(fixture, 'p.json'));
  cpSync(fileURLToPath(new URL('version-1', import.meta.url)), fixture, { recursive: true });
  const { stdout } = await flexwave(
    'sweep problem.json --backend cpu --vary forcing.direction=0,30,60 --out sweep.csv --json',
    fixture,
  );
  expect(JSON.parse(stdout)).toMatchObject({ rows: 3, solved: 1, failed: 0 });
  const [got, expected] = [
    readTable(fixture, 'sweep.csv'),
    unbroken.filter((_, i) => i < 6 && i % 2 === 0),
  ].map((rows) => rows.map((row) => Number(row.potential_1_im)));
  expect(relativeError(got, expected)).toBeLessThan(1e-4);
});

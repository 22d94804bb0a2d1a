// An ensemble's maps, from runs that were killed or split, against those of an unbroken run.
import { cpSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { unzipSync } from 'fflate';
import { beforeAll, expect, test } from 'vitest';
import type { StudySummary } from '../../../src/cli/study/summary.js';
import { relativeError } from '../../support/compare.js';
import { flexwave } from '../launch.js';
import { folderWith, killRepeatedly } from './support.js';

const STORED = fileURLToPath(new URL('version-1', import.meta.url));
const problem: unknown = JSON.parse(readFileSync(join(STORED, 'random.json'), 'utf8'));
const ENSEMBLE = 'ensemble p.json --backend cpu --seeds 5 --json';
const [whole, killed, split, stored] = Array.from({ length: 4 }, () => folderWith(problem));

/** The values of an .npy file follow a header whose length is at byte 8. */
function layerIn(directory: string, name: string): Float64Array {
  const file = unzipSync(readFileSync(join(directory, 'maps.npz')))[`${name}.npy`];
  return new Float64Array(new Uint8Array(file.subarray(10 + file[8] + 256 * file[9])).buffer);
}

async function expectWhole(words: string, directory: string, tolerance = 1e-6): Promise<StudySummary> {
  const { status, stdout } = await flexwave(`${words} --out maps.npz`, directory);
  const summary = JSON.parse(stdout) as StudySummary;
  expect([status, summary.maps?.summary.members]).toEqual([0, 5]);
  for (const name of ['intensity_mean', 'intensity_std', 'scintillation_index'])
    expect(relativeError(layerIn(directory, name), layerIn(whole, name))).toBeLessThan(tolerance);
  return summary;
}

beforeAll(() => expectWhole(ENSEMBLE, whole));

test('killed at seeded moments and resumed, it sums each member once', async () => {
  await killRepeatedly(`${ENSEMBLE} --out maps.npz`, killed, 'maps.npz.journal', { kills: 3, seed: 11 });
  await expectWhole(ENSEMBLE, killed);
  expect(readdirSync(killed).sort()).toEqual([
    'maps.npz',
    'maps.npz.journal',
    'maps.npz.journal.sums',
    'p.json',
  ]);
});

test('shards merge into the same maps, and a part without its sums is unfinished', async () => {
  await Promise.all([1, 2].map((i) => flexwave(`${ENSEMBLE} --shard ${i}/2 --out part${i}.csv`, split)));
  const merge = `merge ${readdirSync(split)
    .filter((name) => name.startsWith('part'))
    .join(' ')} --json`;
  await expectWhole(merge, split);
  rmSync(join(split, 'part2.csv.journal.sums'));
  const { status, stderr } = await flexwave(`${merge} --out maps.npz`, split);
  expect(status).toBe(2);
  expect(stderr).toMatch(/Part 2\/2 .* lacks 2 of its 2 rows.*sums/);
});

test('sums of version 1, which are a row behind their journal, carry on', async () => {
  for (const name of ['maps.npz.journal', 'maps.npz.journal.sums'])
    cpSync(join(STORED, name), join(stored, name));
  expect(await expectWhole(ENSEMBLE, stored, 1e-3)).toMatchObject({ solved: 2 });
});

// Which outputs a command may write, and which studies are the same.
import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, describe, expect, test } from 'vitest';
import { run as merge } from '../../../src/cli/commands/merge.js';
import { claimOutputs, takeOutputs } from '../../../src/cli/study/claim.js';
import { differenceBetween, headerOf } from '../../../src/cli/study/identity.js';
import { findParts } from '../../../src/cli/study/part-files.js';
import { joinParts } from '../../../src/cli/study/parts.js';
import { writeJournal } from '../../../src/node/journal.js';
import { withSetting } from '../../../src/problem/overrides.js';
import type { Problem } from '../../../src/problem/schema.js';
import type { Study } from '../../../src/sweep/study.js';
import { scratchDirectory } from '../../support/python.js';
import { rowAt, snapshot, TINY } from './support.js';

const root = scratchDirectory();
const directory = join(root, 'work');
const at = (name: string) => join(directory, name);
const STUDY: Study = { kind: 'sweep', problem: TINY, axes: [{ key: 'forcing.direction', values: [0, 1] }] };
const setting = (key: string, value: unknown, study = STUDY): Study => ({
  ...study,
  problem: withSetting(study.problem, key, value) as Problem,
});

beforeEach(() => {
  rmSync(directory, { recursive: true, force: true });
  mkdirSync(directory);
});

/** A run's output and journal. */
async function stored(
  name: string,
  rows: number[],
  shard = { index: 1, count: 1 },
  study = STUDY,
): Promise<void> {
  writeFileSync(at(name), 'rows');
  const entries = [{ output: name }, ...rows.map((index) => ({ row: rowAt(index) }))];
  await writeJournal(at(`${name}.journal`), await headerOf(study, directory, shard), entries);
}

describe('a study', () => {
  const difference = async (other: Study) =>
    differenceBetween(await headerOf(STUDY, directory), await headerOf(other, directory));

  test('is the same whatever its remarks, key order, spelt-out defaults and overridden values', async () => {
    const reversed = Object.fromEntries(Object.entries(TINY).reverse()) as unknown as Problem;
    const same = [
      setting('description', 'x'),
      setting('$schema', 'y'),
      setting('water.density', 1025),
      setting('forcing.direction', 9),
      { ...STUDY, problem: reversed },
    ];
    const { fingerprint } = await headerOf(STUDY, directory);
    for (const study of same) {
      expect(await difference(study)).toBeUndefined();
      expect((await headerOf(study, directory)).fingerprint).toBe(fingerprint);
    }
  });

  test('is the same as one stored before a key had its default', async () => {
    const header = await headerOf(STUDY, directory);
    expect(
      differenceBetween({ ...header, checked: withSetting(header.checked, 'water', {}) }, header),
    ).toBeUndefined();
  });

  test.each<[Study, string]>([
    [setting('ice.features.0.sigma', 16), 'ice.features.0.sigma is 15 there and 16 here'],
    [setting('probes.2', [1, 2]), 'probes.2 is absent there and [1, 2] here'],
    [{ ...STUDY, kind: 'sea' }, 'the command is sweep there and sea here'],
    [{ ...STUDY, weights: [1, 2], settings: { hs: 2 } }, '--hs is absent there and 2 here'],
    [{ ...STUDY, weights: [1, 2] }, "the spectrum's weights differ"],
    [
      { ...STUDY, axes: [{ key: 'forcing.direction', values: [1, 0] }] },
      'value 1 of forcing.direction is 0 there and 1 here',
    ],
    [
      { ...STUDY, axes: [{ key: 'forcing.direction', values: [0, 1, 2] }] },
      'the count of values of forcing.direction is 2 there and 3 here',
    ],
    [
      { ...STUDY, axes: [{ key: 'wave.omega', values: [1, 2] }] },
      'what varies is forcing.direction there and wave.omega here',
    ],
  ])('differs in named ways: %#', async (study, words) => {
    expect(await difference(study)).toBe(words);
    expect((await headerOf(study, directory)).fingerprint).not.toBe(
      (await headerOf(STUDY, directory)).fingerprint,
    );
  });

  test("goes by its maps' contents, not their paths", async () => {
    for (const [name, text] of Object.entries({ a: '1', b: '1', c: '2' })) writeFileSync(at(name), text);
    const header = (map: string, material: string) =>
      headerOf(
        setting('ice.materialMaps', [{ property: 'density', file: material }], setting('ice.map.file', map)),
        directory,
      );
    const first = await header('a', 'a');
    expect((await header('b', 'b')).fingerprint).toBe(first.fingerprint);
    expect(differenceBetween(first, await header('c', 'a'))).toBe('the contents of ice.map.file differ');
    expect(differenceBetween(first, await header('a', 'c'))).toBe(
      'the contents of ice.materialMaps.0.file differ',
    );
  });
});

describe('an output', () => {
  const [agree, object] = [() => undefined, () => 'is another'];

  test('is refused with no journal, with one that does not list it, or with a damaged one', async () => {
    writeFileSync(at('b.nc'), 'results');
    await expect(claimOutputs([at('b.nc')], agree)).rejects.toThrow(/has no journal.*--overwrite/);
    await stored('a.csv', [0]);
    await expect(claimOutputs([at('a.csv'), at('b.nc')], agree)).rejects.toThrow(
      'this study did not write it',
    );
    await stored('c.csv', [0]);
    await expect(claimOutputs([at('a.csv'), at('c.csv')], agree)).rejects.toThrow('separate runs');
    writeFileSync(at('a.csv.journal'), '{"form');
    await expect(claimOutputs([at('a.csv')], agree)).rejects.toThrow(/damaged.*--overwrite/);
  });

  test('that was deleted frees its name, and its journal is set aside', async () => {
    for (let round = 0; round < 2; round++) {
      await stored('a.csv', [0]);
      rmSync(at('a.csv'));
      const claim = await takeOutputs([at('a.csv')], await claimOutputs([at('a.csv')], object));
      expect(claim.earlier).toBeUndefined();
    }
    expect(readdirSync(directory).sort()).toEqual(['a.csv.journal.old', 'a.csv.journal.old2']);
  });

  test('that is not written yet still guards its rows', async () => {
    await writeJournal(at('a.nc.journal'), await headerOf(STUDY, directory), [{ row: rowAt(0) }]);
    await expect(claimOutputs([at('a.nc')], object)).rejects.toThrow('is another');
  });
});

describe('a merge', () => {
  const joined = async (...names: string[]) => joinParts((await findParts(names.map(at))).parts);

  test('takes empty shards, and the fuller of two copies', async () => {
    await stored('1.csv', [], { index: 1, count: 4 });
    await stored('copy.csv', [0], { index: 1, count: 4 });
    await stored('2.csv', [1], { index: 2, count: 4 });
    await stored('3.csv', [], { index: 3, count: 4 });
    const { ledger, gaps } = await joined('1.csv', 'copy.csv', '2.csv', '3.csv', '2.csv.journal.sums');
    expect([gaps, ledger.sortedRows()]).toEqual([[], [rowAt(0), rowAt(1)]]);
    expect((await joined('3.csv')).gaps).toEqual(['Parts 1/4, 2/4 are missing.']);
  });

  test('refuses other studies, other splits, bare files, and outputs that are not its own', async () => {
    await stored('1.csv', [0], { index: 1, count: 2 });
    await stored('2.csv', [1], { index: 2, count: 2 });
    await stored('thirds.csv', [1], { index: 2, count: 3 });
    await stored('thick.csv', [1], { index: 2, count: 2 }, setting('ice.thickness', 2));
    await stored('own.csv', [0, 1]);
    writeFileSync(at('bare.csv'), 'rows');
    const before = snapshot(directory);
    for (const [second, out, overwrite, words] of [
      ['thick.csv', 'all.csv', false, 'ice.thickness is 1 there and 2 here'],
      ['thirds.csv', 'all.csv', false, 'one split'],
      ['bare.csv', 'all.csv', false, 'has no journal'],
      ['2.csv', 'all.tif', false, '.tif'],
      ['2.csv', 'bare.csv', false, 'has no journal'],
      ['2.csv', 'own.csv', false, 'a run of its own'],
      ['2.csv', '1.csv', true, 'belongs to part 1/2'],
      ['2.csv', 'thirds.csv', true, 'belongs to part 2/3'],
    ] as const) {
      await expect(merge([at('1.csv'), at(second)], { out: [at(out)], overwrite })).rejects.toThrow(words);
    }
    expect(snapshot(directory)).toEqual(before);
  });
});

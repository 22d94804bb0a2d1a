import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { keptOf } from '../../src/cli/study/ledger.js';
import {
  decodeJournal,
  encodeEntry,
  encodeHeader,
  type JournalHeader,
} from '../../src/node/journal-format.js';
import { readSums, writeSums } from '../../src/node/journal-sums.js';
import { appendEntry, mendJournal, readJournal } from '../../src/node/journal.js';
import { removeTemporaries, replaceLocked } from '../../src/node/output-file.js';
import { rowAt, TINY } from '../cli/study/support.js';
import { scratchDirectory } from '../support/python.js';

const [directory, litter] = [scratchDirectory(), scratchDirectory()];
const path = join(directory, 'a.csv.journal');
const HEADER: JournalHeader = {
  flexwave: '0.1.0',
  fingerprint: 'f',
  study: { kind: 'ensemble', problem: TINY, axes: [{ key: 'forcing.direction', values: [0, 1, 2, 3] }] },
  shard: { index: 1, count: 1 },
  checked: TINY,
};
const ROWS = [
  rowAt(2),
  rowAt(0, { converged: false, residual: NaN, errorEstimate: Infinity, wavenumber: [-Infinity, 5e-324] }),
  rowAt(1, { warnings: ['φ\n"NaN" {"$number":"1"} 🧊'] }),
];
const LINES = [encodeHeader(HEADER), ...ROWS.map((row) => encodeEntry({ row }))];
const BYTES = Buffer.from(LINES.join(''));

test('cut at any byte, a journal gives exactly its whole rows, and takes more', () => {
  const ends = LINES.map((_, i) => Buffer.byteLength(LINES.slice(0, i + 1).join('')) - 1);
  for (let length = 0; length <= BYTES.length; length++) {
    const cut = BYTES.subarray(0, length);
    if (length < ends[0]) {
      expect(() => decodeJournal(cut, 'j')).toThrow('damaged');
      continue;
    }
    const whole = ROWS.filter((_, i) => ends[i + 1] <= length);
    const contents = decodeJournal(cut, 'j');
    expect([[...contents.rows.values()], contents.damagedLines]).toEqual([whole, []]);
    // On disk, a sample of the cuts, and all near the end of a line.
    if (length % 41 && !ends.some((end) => Math.abs(end - length) < 3)) continue;
    writeFileSync(path, cut);
    mendJournal(path, contents);
    appendEntry(path, { row: rowAt(3) });
    expect(readFileSync(path, 'utf8')).toBe(
      LINES.slice(0, whole.length + 1).join('') + encodeEntry({ row: rowAt(3) }),
    );
  }
});

test('a damaged or edited line costs only its row, and a later line replaces an earlier one', async () => {
  const lines = LINES.with(1, '\0\0\0\n').concat(
    encodeEntry({ row: rowAt(3) }).replace('"iterations":3', '"iterations":4'),
    encodeEntry({ row: rowAt(0) }),
  );
  writeFileSync(path, `\ufeff${lines.join('').replaceAll('\n', '\r\n')}\n`);
  const contents = await readJournal(path);
  expect(contents?.damagedLines).toEqual([2, 5]);
  expect(contents?.rows).toEqual(
    new Map([
      [0, rowAt(0)],
      [1, ROWS[2]],
    ]),
  );
});

test('a later version is refused by name', () => {
  expect(() => decodeJournal(Buffer.from(LINES[0].replace('"version":1', '"version":2')), 'j')).toThrow(
    'Update flexwave',
  );
});

test('sums come back as saved, or not at all', async () => {
  const sums = {
    fingerprint: 'f',
    rows: new Set([0, 1, 2, 7, 10]),
    state: Float64Array.of(NaN, -0, Math.PI),
    projection: { epsg: 3031 },
  };
  await writeSums(path, sums);
  expect(await readSums(path)).toEqual(sums);
  const bytes = readFileSync(`${path}.sums`);
  for (const damaged of [bytes.subarray(0, -8), bytes.subarray(0, 5), bytes.with(-40, 1)]) {
    writeFileSync(`${path}.sums`, damaged);
    expect(await readSums(path)).toBeUndefined();
  }
});

test('a converged row is done only if the journal and the sums both have it', () => {
  const kept = (fingerprint: string, rows: number[]) => {
    const found = keptOf(decodeJournal(BYTES, 'j'), {
      fingerprint,
      rows: new Set(rows),
      state: new Float64Array(),
    });
    return [found.rows.map(({ index }) => index), found.sums !== undefined];
  };
  expect(kept('f', [1, 2])).toEqual([[2, 0, 1], true]);
  expect(kept('f', [2])).toEqual([[2, 0], true]);
  expect(kept('f', [2, 3])).toEqual([[0], false]);
  expect(kept('g', [1, 2])).toEqual([[0], false]);
});

test("a killed writer's temporaries are removed, and no others", async () => {
  const left: string[] = [];
  for (const name of ['a', 'b']) {
    await replaceLocked(
      join(litter, name),
      (function* () {
        left.push(...readdirSync(litter).filter((each) => each.endsWith('.tmp')));
        yield name;
      })(),
    );
  }
  for (const name of left) writeFileSync(join(litter, name), '');
  await removeTemporaries(join(litter, 'a'));
  expect(readdirSync(litter).sort()).toEqual([left[1], 'a', 'b']);
});

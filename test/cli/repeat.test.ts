import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { sourceOf } from '../../src/io/read/bytes.js';
import { isProblemFile } from '../../src/problem/recognise.js';
import { scratchDirectory } from '../support/python.js';
import { flexwave } from './launch.js';

const directory = scratchDirectory();

async function answerTo(words: string, folder = '.') {
  const { stdout, stderr, status } = await flexwave(`solve ${words} --json`, join(directory, folder));
  expect(status, stderr).toBe(0);
  const { grid, probes } = JSON.parse(stdout);
  return { grid, potential: probes[0].potential as number[], stderr };
}

const like = ({ grid, potential }) => ({ grid, potential: potential.map((part) => expect.closeTo(part, 7)) });

test('a result repeats its run, and is not overwritten by it', async () => {
  const first = await answerTo('ice-bump --set wave.period=9 --out bump.nc');
  expect(await answerTo('bump.nc')).toMatchObject(like(first));
  expect((await flexwave('solve bump.nc --out bump.nc', directory)).stderr).toMatch(/input of this run/);
});

test('a run on a map repeats from another folder, and says what to do once the map has moved', async () => {
  for (const folder of ['maps', 'results', 'elsewhere']) mkdirSync(join(directory, folder));
  const row = (j: number) => Array.from({ length: 12 }, (_, i) => 5 + 0.1 * i + 0.02 * j * j).join(' ');
  writeFileSync(join(directory, 'maps/shelf.txt'), Array.from({ length: 10 }, (_, j) => row(j)).join('\n'));
  const settings = ['wave.period=15', 'ice.map.spacing=100', 'solver.accuracy=1e-2', 'probes=[[300,500]]'];
  const first = await answerTo(`maps/shelf.txt --set ${settings.join(' --set ')} --out results/run.nc`);
  expect(await answerTo('../results/run.nc', 'elsewhere')).toMatchObject(like(first));

  renameSync(join(directory, 'maps/shelf.txt'), join(directory, 'elsewhere/shelf.txt'));
  expect(await flexwave('solve results/run.nc', directory)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/shelf\.txt, which is no longer there.*--set ice\.map\.file=/),
  });
  expect(await answerTo('results/run.nc --set ice.map.file=elsewhere/shelf.txt')).toMatchObject(like(first));

  renameSync(join(directory, 'elsewhere/shelf.txt'), join(directory, 'results/shelf.txt'));
  expect(await answerTo('results/run.nc')).toMatchObject({
    ...like(first),
    stderr: expect.stringMatching(/is taken for it/),
  });
});

test.each([
  ['{ "wave": {} }', true],
  [`// ${'long '.repeat(200)}\r/* and\nmore */\n{}`, true],
  ['// x, y, {thickness}\n0,0,5', false],
  ['/* a survey */\n5 5\n5 5', false],
  [`${'\n'.repeat(1000)}5 5\n5 5`, false],
  ['ncols 2\nnrows 2', false],
])('text %# is told apart as a problem or a map in every encoding', async (text, isProblem) => {
  for (const marked of [text, `\ufeff${text}`]) {
    const wide = () => Buffer.from(marked, 'utf16le');
    for (const bytes of [Buffer.from(marked), wide(), wide().swap16()])
      expect(await isProblemFile(sourceOf('file.txt', bytes))).toBe(isProblem);
  }
});

import { mkdirSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadProblem } from '../../src/cli/problem-source.js';
import { InputError } from '../../src/errors.js';
import { checkResultPath } from '../../src/node/output.js';
import { scratchDirectory } from '../support/python.js';
import { flexwave } from './launch.js';

const directory = scratchDirectory();
const at = (name: string): string => join(directory, name);
mkdirSync(at('folder'));
writeFileSync(at('broken.json'), '{"wave": ');
writeFileSync(at('shelf.nc'), 'CDF');
writeFileSync(at('folder/shelf.json'), '{"ice": {"map": {"file": "../shelf.nc"}}}');
symlinkSync(at('shelf.nc'), at('link.nc'));

test.each([
  ['--set ice.thicknes=3', /"thickness"|ice\.thickness/],
  ['--set ice.features.0.height=-5', /thickness/],
  ['--set grid.spacing=0.01', /too large/],
  ['--set grid.x=[-100,100]', /edge/],
  ['--backend cuda', /auto, webgpu, cpu/],
])('solve ice-bump %s exits 2 with the cause, and writes nothing', async (words, cause) => {
  const { status, stdout, stderr } = await flexwave(
    `solve ice-bump --quiet --out new.nc ${words}`,
    directory,
  );
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr).toMatch(/^error: /);
  expect(stderr).toMatch(cause);
  expect(stderr).not.toMatch(/\n +at /);
  expect(readdirSync(directory).filter((name) => /new|tmp/.test(name))).toEqual([]);
});

async function expectRefusal(attempt: Promise<unknown>, cause: RegExp): Promise<void> {
  await expect(attempt).rejects.toThrow(InputError);
  await expect(attempt).rejects.toThrow(cause);
}

test.each([
  ['a misspelt example', 'ice-bumb', /nearest example is "ice-bump"/],
  ['a folder', at('folder'), /is a folder/],
  ['broken JSON', at('broken.json'), /broken\.json/],
  ['a map with no wave', at('shelf.nc'), /--set wave\.period/],
])('%s is refused as a problem', (_, name, cause) => expectRefusal(loadProblem(name, []), cause));

test.each([
  ['a.xyz', /\.nc, \.png/],
  ['absent/a.nc', /does not exist/],
  ['folder', /is a folder/],
  ['shelf.nc', /input of this run/],
  ['link.nc', /input of this run/],
])('%s is refused as an output', async (name, cause) => {
  const { inputs } = await loadProblem(at('folder/shelf.json'), []);
  await expectRefusal(checkResultPath(at(name), inputs), cause);
});

test("a map's path starts from the problem file, or from the working folder if it was typed", async () => {
  const file = at('folder/shelf.json');
  expect((await loadProblem(file, ['ice.map.taper=10'])).directory).toBe(at('folder'));
  expect((await loadProblem(file, ['ice.map.file=other.nc'])).directory).toBe(process.cwd());
});

import { expect, test } from 'vitest';
import type { Checkup } from '../../src/cli/checkup.js';
import { examples } from '../../src/problem/examples.js';
import { scratchDirectory } from '../support/python.js';
import { flexwave } from './launch.js';

const directory = scratchDirectory();

test('--help names the commands, and exits 0', async () => {
  const { status, stdout } = await flexwave('--help', directory);
  expect(status).toBe(0);
  for (const name of ['solve', 'examples', 'doctor']) expect(stdout).toContain(`\n  ${name} `);
});

test('examples lists every example, and prints one as a problem file', async () => {
  const lines = (await flexwave('examples', directory)).stdout.trimEnd().split('\n');
  expect(lines.map((line) => line.split(' ')[0])).toEqual(Object.keys(examples));
  expect(JSON.parse((await flexwave('examples ridges', directory)).stdout)).toEqual(examples.ridges);
});

test("a name's control characters do not reach the terminal", async () => {
  const { status, stderr } = await flexwave('examples \x1b[2J', directory);
  expect(status).toBe(2);
  expect(stderr).toContain('"\\u001b[2J"');
});

test('doctor solves on both back ends, and they agree', async () => {
  const { status, stdout } = await flexwave('doctor --json', directory);
  const { solves, difference } = JSON.parse(stdout) as Checkup;
  expect(solves).toMatchObject([
    { backend: 'cpu', ok: true },
    { backend: 'webgpu', ok: true },
  ]);
  expect(difference).toBeLessThan(1e-8);
  expect(status).toBe(0);
});

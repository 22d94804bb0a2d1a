import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { dispersion } from '../../src/dispersion.js';
import { flexwave } from './launch.js';

const folder = mkdtempSync(join(tmpdir(), 'flexwave-'));
afterAll(() => rmSync(folder, { recursive: true }));

it("prints and writes the library's numbers", async () => {
  const flags = '--thickness 2 --depth 40 --damping 100 --periods 5:15:3 --set ice.youngsModulus=5e9';
  const { status, stdout } = await flexwave(`dispersion ${flags} --json --out a.csv --out a.png`, folder);
  const ice = { thickness: 2, damping: 100, youngsModulus: 5e9 };
  const points = dispersion({ ice, water: { depth: 40 }, periods: [5, 10, 15] });
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({ ice, points });
  const [header, first] = readFileSync(join(folder, 'a.csv'), 'utf8').split('\n');
  const { wavelength, phaseSpeed, groupSpeed, attenuation } = points[0];
  expect(header).toBe('period,wavelength,phase_speed,group_speed,attenuation');
  expect(first).toBe([5, wavelength, phaseSpeed, groupSpeed, attenuation].join());
  expect(readFileSync(join(folder, 'a.png'), 'latin1').slice(1, 4)).toBe('PNG');
});

it('takes the ice from a problem, under the flags', async () => {
  const { stdout } = await flexwave('dispersion ice-bump --depth 30 --periods 8', folder);
  expect(stdout).toMatch(/ice 5 m thick.*water 30 m deep\n\nperiod.*\n8 .*\n$/);
});

it.each([
  ['--periods 8', /--thickness/],
  ['--thickness 2 --periods 5:10', /FROM:TO:COUNT/],
  ['--thickness 2 --out a.nc', /\.csv.*\.png/],
])('refuses %s', async (flags, message) => {
  const { status, stderr } = await flexwave(`dispersion ${flags}`, folder);
  expect(status).toBe(2);
  expect(stderr).toMatch(message);
});

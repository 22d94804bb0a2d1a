import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { flexwave } from './launch.js';

const folder = mkdtempSync(join(tmpdir(), 'flexwave-statistics-'));
afterAll(() => rmSync(folder, { recursive: true }));

const TABLE = 'f,S\n0.08,0\n0.1,3.125\n0.12,0\n';
writeFileSync(join(folder, 'buoy.csv'), TABLE);
const corner = 'ncols 8\nnrows 8\nxllcorner 50000\nyllcorner 0\ncellsize 50\n';
writeFileSync(join(folder, 'flat.asc'), corner + '5 5 5 5 5 5 5 5\n'.repeat(8));
const SEA = 'sea flat.asc --spectrum buoy.csv --spread 0 --frequencies 4 --backend cpu --set grid.spacing=60';

test('a bare, flat map returns the height of a measured sea', async () => {
  const { status, stdout } = await flexwave(`${SEA} --set probes=[[50200,200]] --out sea.nc`, folder);
  expect(status).toBe(0);
  expect(stdout).toMatch(/significant_height \(m\) +1\n/);
});

test('no output replaces the table', async () => {
  const { status } = await flexwave(`${SEA} --overwrite --out buoy.csv`, folder);
  expect([status, readFileSync(join(folder, 'buoy.csv'), 'utf8')]).toEqual([2, TABLE]);
});

test('an ensemble of small seeds is solved, with a warning', async () => {
  const random = { type: 'random', count: 2, pitch: 80, sigma: 70, height: 1, seed: 1 };
  const problem = { wave: { omega: 1 }, ice: { thickness: 5, features: [random] }, grid: { spacing: 40 } };
  const words = 'ensemble - --vary ice.features.0.seed=1,2 --backend cpu --out members.npz';
  const { status, stdout, stderr } = await flexwave(words, folder, JSON.stringify(problem));
  expect(status).toBe(0);
  expect(stdout).toMatch(/Ensemble of 2 members/);
  expect(stderr).toMatch(/related ice/);
});

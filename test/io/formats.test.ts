import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { solve } from '../../src/node.js';
import { runPython, scratchDirectory } from '../support/python.js';

const directory = scratchDirectory();
const script = readFileSync(new URL('every-format.py', import.meta.url), 'utf8');
const files: Record<string, object> = JSON.parse(runPython(script, directory));

async function probesOn(file: string, settings = files[file]): Promise<number[]> {
  const { converged, probes } = await solve(
    {
      wave: { period: 12 },
      ice: { map: { file, taper: 200, ...settings } },
      forcing: { type: 'plane', direction: 25 },
      grid: { x: [-600, 1800], y: [-600, 1500], spacing: 100 },
      solver: { tolerance: 1e-7, preconditioner: 'diagonal' },
      probes: [
        [350, 550],
        [810, 290],
        [1100, 800],
      ],
    },
    { backend: 'cpu', directory },
  );
  expect(converged).toBe(true);
  return probes.flatMap(({ scatteredPotential }) => scatteredPotential);
}

const reference = await probesOn('plain-NETCDF4.nc');
const distance = (probes: number[]) =>
  Math.hypot(...probes.map((part, i) => part - reference[i])) / Math.hypot(...reference);

test.each(Object.keys(files))('%s gives the same probes as plain NetCDF-4', async (file) => {
  expect(distance(await probesOn(file))).toBeLessThan(1e-4);
});

test('the map is lopsided: its mirror image gives other probes', async () => {
  expect(distance(await probesOn('mirrored.npy', { spacing: 50 }))).toBeGreaterThan(0.05);
});

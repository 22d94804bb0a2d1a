import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import type { Summary } from '../../src/result.js';
import { runPython, scratchDirectory } from '../support/python.js';
import { dataPath, hasData } from '../support/shared-data.js';
import { flexwave } from './launch.js';

const directory = scratchDirectory();

const CONGER = JSON.stringify({
  wave: { period: 20 },
  ice: {
    map: {
      file: dataPath('ice/conger_bedmachine_v2.nc'),
      variable: 'thickness',
      crop: { x: [2590000, 2596000], y: [-618000, -614000] },
      taper: 4000,
    },
  },
  grid: { x: [2585000, 2601000], y: [-623000, -609000] },
});

async function solveConger(backend: string, spacing: number): Promise<Summary> {
  const words = `solve - --backend ${backend} --set grid.spacing=${spacing} --json --out ${backend}.nc`;
  const { status, stdout, stderr } = await flexwave(words, directory, CONGER);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout) as Summary;
}

test.skipIf(!hasData)('part of Conger Ice Shelf solves on WebGPU, and half the spacing agrees', async () => {
  const { backend, residual } = await solveConger('webgpu', 200);
  expect(backend).toBe('webgpu');
  expect(residual).toBeLessThan(1e-8);
  await solveConger('cpu', 100);

  const tool = (name: string, ...words: string[]) =>
    execFileSync(name, words, { cwd: directory, encoding: 'utf8' });
  expect(tool('ncdump', '-h', 'webgpu.nc')).toContain('double potential_re(y, x)');
  expect(tool('gdalinfo', 'NETCDF:webgpu.nc:potential_re')).toMatch(
    /Polar Stereographic[^]*Origin = \(2584900\.0+,-608900\.0+\)/,
  );

  const [change, scattering] = JSON.parse(
    runPython(
      `import netCDF4
def field(file, name):
    d = netCDF4.Dataset(file)
    return d[name + '_re'][:] + 1j * d[name + '_im'][:]
coarse, fine = field('webgpu.nc', 'potential'), field('cpu.nc', 'potential')[::2, ::2]
print([float(abs(coarse - fine).max() / abs(fine).max()), float(abs(field('cpu.nc', 'scattered_potential')).max())])`,
      directory,
    ),
  ) as number[];
  expect(scattering).toBeGreaterThan(0.1);
  expect(change).toBeLessThan(1e-4);
});

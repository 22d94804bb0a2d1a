import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { decode } from 'fast-png';
import { expect, test } from 'vitest';
import type { Summary } from '../../src/result.js';
import reference from '../reference/cases/ice-bump.json';
import { relativeError } from '../support/compare.js';
import { runPython, scratchDirectory } from '../support/python.js';
import { flexwave, launch } from './launch.js';

const directory = scratchDirectory();
const quiet = scratchDirectory();

test('--json prints one object that meets the reference, and --out writes the same field', async () => {
  const { status, stdout } = await flexwave(
    'solve ice-bump --backend cpu --set grid.spacing=20 --json --out bump.nc --out bump.png',
    directory,
  );
  expect(status).toBe(0);
  const summary = JSON.parse(stdout) as Summary;
  expect(summary).toMatchObject({ converged: true, backend: 'cpu', grid: { nx: 65, ny: 65 }, warnings: [] });
  for (const key of ['potential', 'velocity'] as const) {
    const expected = reference.expected.probes.flatMap((probe) => probe[key]);
    const got = summary.probes.flatMap((probe) => probe[key]);
    expect(relativeError(got, expected)).toBeLessThan(1e-6);
  }

  const stored = runPython(
    `import netCDF4
d = netCDF4.Dataset('bump.nc')
at = list(d['y'][:]).index(100), list(d['x'][:]).index(-200)
print([float(d['potential_re'][at]), float(d['potential_im'][at])])`,
    directory,
  );
  const error = relativeError(JSON.parse(stored) as number[], reference.expected.probes[2].potential);
  expect(error).toBeLessThan(1e-6);
  expect(decode(readFileSync(join(directory, 'bump.png'))).width).toBeGreaterThan(2000);
  expect(readdirSync(directory).sort()).toEqual(['bump.nc', 'bump.png']);
});

test('uniform ice, from standard input, gives the incident wave', async () => {
  const problem = { wave: { wavenumber: 0.02 }, ice: { thickness: 5 }, probes: [[50, 7]] };
  const { status, stdout } = await flexwave('solve - --json', quiet, JSON.stringify(problem));
  expect(status).toBe(0);
  const [{ potential }] = (JSON.parse(stdout) as Summary).probes;
  expect(relativeError(potential, [Math.cos(1), Math.sin(1)])).toBeLessThan(1e-12);
});

test('a solve that does not converge says so, and exits 1', async () => {
  const { status, stdout, stderr } = await flexwave(
    'solve ice-bump --backend cpu --set solver.maxIterations=2 --set solver.preconditioner=none',
    quiet,
  );
  expect(status).toBe(1);
  expect(stdout).toMatch(/^Result +NOT CONVERGED/);
  expect(stdout).not.toContain('Grid error');
  expect(stderr).toMatch(/did not converge.*solver\.maxIterations/);
});

test('a coarse grid warns on standard error, and a reader that leaves early is no fault', async () => {
  const { child, outcome } = launch('solve ice-bump --backend cpu --set grid.spacing=80 --quiet', quiet);
  child.stdout.destroy();
  const { status, stderr } = await outcome;
  expect(status).toBe(0);
  expect(stderr).toMatch(/^(warning: .*\n)+$/);
  expect(stderr).toContain('grid.spacing');
});

test('Ctrl-C ends a solve, and leaves an earlier result as it was', async () => {
  writeFileSync(join(quiet, 'old.nc'), 'earlier');
  const { child, outcome } = launch(
    'solve random-12km --backend cpu --set solver.preconditioner=none --out old.nc',
    quiet,
  );
  await once(child.stderr, 'data');
  child.kill('SIGINT');
  expect(await outcome).toMatchObject({ signal: 'SIGINT', stdout: '' });
  expect(readdirSync(quiet)).toEqual(['old.nc']);
  expect(readFileSync(join(quiet, 'old.nc'), 'utf8')).toBe('earlier');
});

// Each sweep is compared with separate solves, which share nothing.
import { afterEach, expect, it, vi } from 'vitest';
import { ErrorEstimator } from '../../host/solver/error-estimate.js';
import { DeviceError } from '../../host/errors.js';
import { Engine } from '../../host/solver/engine.js';
import { InputError, solve, sweep } from '../../src/node.js';
import { GridSolver } from '../../src/solve/grid-solver.js';
import { problemWith } from '../../src/sweep/study.js';
import { probeError } from '../support/compare.js';

const cpu = { backend: 'cpu' };
const bump = { type: 'gaussian', x: 10, y: -20, sigma: 50, height: 3 };
const base = {
  wave: { omega: 1 },
  ice: { thickness: 4, features: [bump] },
  grid: { spacing: 20, x: [-320, 320], y: [-340, 300] },
  solver: { accuracy: 1e-3, tolerance: 1e-9, preconditioner: 'sparse' },
  probes: [
    [0, 0],
    [150, -70],
  ],
};

async function rowsOf(problem, vary, options = cpu) {
  const rows = [];
  for await (const row of sweep(problem, vary, options)) rows.push(row);
  return rows;
}

async function expectSeparateAnswers(problem, rows, tolerance = 1e-8) {
  for (const row of rows) {
    const alone = await solve(problemWith(problem, row.values), cpu);
    expect(row.converged).toBe(true);
    expect(probeError(row, alone)).toBeLessThan(tolerance);
    expect(row.wavenumber).toEqual(alone.wavenumber);
    expect(row.warnings.length).toBe(alone.warnings.length);
  }
}

afterEach(() => vi.restoreAllMocks());

it('factors once for nearby frequencies, and needs ever fewer steps', async () => {
  const factorisations = vi.spyOn(Engine.prototype, 'useSparse');
  const rows = await rowsOf(base, { 'wave.omega': '1:1.012:7' });
  expect(factorisations).toHaveBeenCalledTimes(1);
  expect(rows[6].iterations).toBeLessThan(rows[0].iterations / 2);
  await expectSeparateAnswers(base, [rows[1], rows[6]]);
});

it('factors afresh for a distant frequency', async () => {
  const factorisations = vi.spyOn(Engine.prototype, 'useSparse');
  const rows = await rowsOf(base, { 'wave.omega': [0.4, 1.2] });
  expect(factorisations).toHaveBeenCalledTimes(2);
  await expectSeparateAnswers(base, rows.slice(1));
});

it('shares one grid and one factor among source positions, even outside the ice', async () => {
  const forcing = { type: 'gaussian', x: 0, y: 0, sigma: 50 };
  const problem = { ...base, forcing, grid: {}, solver: { ...base.solver, accuracy: 1e-4 } };
  const factorisations = vi.spyOn(Engine.prototype, 'useSparse');
  const rows = await rowsOf(problem, { 'forcing.x': [0, 250, 500] });
  expect(factorisations).toHaveBeenCalledTimes(1);
  await expectSeparateAnswers(problem, [rows[0], rows[2]], 3e-4);
});

it('measures the error of a few directions, and infers no less than half of it for the rest', async () => {
  const ridge = {
    type: 'ridge',
    points: [
      [-150, 0],
      [150, 0],
    ],
    sigma: 40,
    height: 2,
  };
  const problem = { ...base, ice: { thickness: 4, features: [ridge] }, grid: { spacing: 20 } };
  const [engines, measurements] = [vi.spyOn(Engine, 'create'), vi.spyOn(ErrorEstimator.prototype, 'errors')];
  const rows = await rowsOf(problem, { 'forcing.direction': '0:90:10' });
  expect([engines.mock.calls.length, measurements.mock.calls.length]).toEqual([1, 3]);
  for (const row of [rows[4], rows[8]]) {
    const alone = await solve(problemWith(problem, row.values), cpu);
    expect(probeError(row, alone)).toBeLessThan(1e-8);
    expect(row.errorEstimate / alone.errorEstimate).toBeGreaterThan(0.5);
    expect(row.errorEstimate / alone.errorEstimate).toBeLessThan(5);
  }
});

it('infers the errors of close frequencies to 30%, and measures those of distant ones', async () => {
  const measurements = vi.spyOn(ErrorEstimator.prototype, 'errors');
  await rowsOf(base, { 'wave.omega': '0.7:1:4' });
  expect(measurements).toHaveBeenCalledTimes(4);
  measurements.mockClear();
  const rows = await rowsOf(base, { 'wave.omega': '1:1.011:12' });
  expect(measurements.mock.calls.length).toBeLessThan(7);
  for (const row of rows.slice(8)) {
    const alone = await solve(problemWith(base, row.values), cpu);
    expect(Math.abs(Math.log(row.errorEstimate / alone.errorEstimate))).toBeLessThan(0.3);
  }
});

it('measures every direction, and warns of each, on a grid that is too coarse', async () => {
  const problem = { ...base, grid: { spacing: 35 }, solver: { accuracy: 1e-7 } };
  const measurements = vi.spyOn(ErrorEstimator.prototype, 'errors');
  const rows = await rowsOf(problem, { 'forcing.direction': '0:30:4' });
  expect(measurements).toHaveBeenCalledTimes(4);
  for (const { warnings } of rows) expect(warnings.join()).toMatch(/too coarse/);
});

it.each([
  [{ 'ice.features.0.height': [3, 3.05, -1] }, {}],
  [{ 'ice.thickness': [4, 4.1], 'forcing.direction': [0, 30] }, { preconditioner: 'diagonal' }],
  [{ 'ice.damping': [0, 200] }, { preconditioner: 'none' }],
  [{ 'water.depth': [100, 102] }, {}],
  [{ 'wave.period': [6, 6.02] }, { quadrature: 'zeta' }],
  [{ 'grid.spacing': [25, 20] }, {}],
  [{ 'probes.1.0': [100, 900] }, {}],
  [{ 'solver.tolerance': [1e-2, 1e-10] }, {}],
])('follows %j with %j', async (vary, solver) => {
  const problem = { ...base, solver: { ...base.solver, ...solver } };
  await expectSeparateAnswers(problem, (await rowsOf(problem, vary)).slice(1));
});

it('gives a row the automatic grid of its own solve, whatever came before', async () => {
  const ice = { thickness: 0.5, features: [{ ...bump, height: 0.2 }] };
  const problem = { ...base, ice, grid: {}, solver: { accuracy: 1e-3, tolerance: 1e-9 } };
  const rows = await rowsOf(problem, { 'wave.omega': [2, 0.7] }, { ...cpu, results: true });
  expect(rows[0].result.grid.spacing).toBeLessThan(rows[1].result.grid.spacing);
  await expectSeparateAnswers(problem, rows.slice(1));
  expect(rows[1].result.problem.wave).toEqual({ omega: 0.7 });
});

it('refines each row that needs it, and keeps both grids', async () => {
  const problem = { ...base, grid: {}, solver: { accuracy: 1e-6, tolerance: 1e-9 } };
  // Only the first grid's estimates are inflated.
  const { estimateError } = GridSolver.prototype;
  let firstSpacing;
  vi.spyOn(GridSolver.prototype, 'estimateError').mockImplementation(function (...parts) {
    firstSpacing ??= this.grid.spacing;
    return this.grid.spacing === firstSpacing ? Promise.resolve(1e-5) : estimateError.apply(this, parts);
  });
  const engines = vi.spyOn(Engine, 'create');
  const rows = await rowsOf(problem, { 'wave.omega': [1, 1.001, 1.002] }, { ...cpu, results: true });
  expect(engines).toHaveBeenCalledTimes(2);
  expect(rows.map(({ result }) => result.grid.spacing < firstSpacing)).toEqual([true, true, true]);
  await expectSeparateAnswers(problem, rows.slice(2));
});

it('keeps its factor on WebGPU too', async () => {
  const factorisations = vi.spyOn(Engine.prototype, 'useSparse');
  const rows = await rowsOf(base, { 'wave.omega': [1, 1.01] }, { backend: 'webgpu' });
  expect(factorisations).toHaveBeenCalledTimes(1);
  await expectSeparateAnswers(base, rows.slice(1));
});

it('marks a row that fails, and goes on', async () => {
  const rows = await rowsOf(base, { 'solver.maxIterations': [1, 200], 'ice.features.0.height': [-9, 3] });
  expect(rows.map(({ converged }) => converged)).toEqual([false, false, false, true]);
  expect(rows[0]).toMatchObject({ failure: expect.stringMatching(/thickness falls to/), probes: [] });
  expect(rows[1].failure).toMatch(/did not converge/);
  await expectSeparateAnswers(base, rows.slice(3));
});

it('starts the machine again after a device fault', async () => {
  vi.spyOn(Engine.prototype, 'load').mockRejectedValueOnce(new DeviceError('The device was lost.'));
  const rows = await rowsOf(base, { 'wave.omega': [1, 1.01, 1.02] });
  expect(rows.map(({ failure }) => failure)).toEqual([undefined, 'The device was lost.', undefined]);
  await expectSeparateAnswers(base, rows.slice(2));
});

it.each([
  [base, { 'wave.omgea': [1] }, /omega/],
  [base, { 'ice.thickness': [4, -1, 5] }, /With ice.thickness = -1/],
  [{ ...base, ice: { map: { file: 'nowhere.nc' } } }, { 'wave.omega': [1, 2] }, /nowhere\.nc/],
])('refuses what would spoil the sweep before any row %#', async (problem, vary, message) => {
  const first = sweep(problem, vary, cpu).next();
  await expect(first).rejects.toThrow(InputError);
  await expect(first).rejects.toThrow(message);
});

it('takes a shard, skips rows, and frees everything when the loop is left or aborted', async () => {
  const [made, freed] = [vi.spyOn(Engine, 'create'), vi.spyOn(Engine.prototype, 'dispose')];
  const vary = { 'forcing.direction': '0:50:6' };
  const rows = await rowsOf(base, vary, { ...cpu, shard: { index: 2, count: 2 }, skip: [4] });
  expect(rows.map(({ index }) => index)).toEqual([3, 5]);
  for await (const row of sweep(base, vary, cpu)) if (row.index === 0) break;
  const controller = new AbortController();
  const onProgress = ({ iterations }) => iterations > 1 && controller.abort(new Error('Enough.'));
  await expect(rowsOf(base, vary, { ...cpu, signal: controller.signal, onProgress })).rejects.toThrow(
    'Enough.',
  );
  expect([made.mock.calls.length, freed.mock.calls.length]).toEqual([3, 3]);
});

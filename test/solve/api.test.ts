import { describe, expect, test } from 'vitest';
import { examples, prepare, solve, type Problem, type Progress } from '../../src/node.js';
import { probeError } from '../support/cases.js';
import { relativeError } from '../support/compare.js';

const bump = examples['ice-bump'];
const cpu = { backend: 'cpu' } as const;

describe('solve', () => {
  test.each(['cpu', 'webgpu'] as const)('uniform ice gives the incident wave on %s', async (backend) => {
    const forcing = { type: 'plane', direction: 30, amplitude: 2 } as const;
    const problem: Problem = { wave: { period: 8 }, ice: { thickness: 3 }, forcing, probes: [[70, -40]] };
    const { probes, wavenumber, fields, ...summary } = await solve(problem, { backend });
    const phase = wavenumber[0] * (70 * Math.cos(Math.PI / 6) - 40 * Math.sin(Math.PI / 6));
    expect(summary).toMatchObject({ converged: true, iterations: 0, warnings: [] });
    expect(relativeError(probes[0].potential, [2 * Math.cos(phase), 2 * Math.sin(phase)])).toBeLessThan(
      1e-13,
    );
    expect(fields.scatteredPotential.every((value) => value === 0)).toBe(true);
    expect(fields.velocity.every(Number.isFinite)).toBe(true);
  });

  test('the four ways to give a wave agree', async () => {
    const uniform = (wave: Problem['wave']) => solve({ wave, ice: { thickness: 2 } }, cpu);
    const { wavenumber } = await uniform({ omega: 0.9 });
    for (const wave of [
      { period: (2 * Math.PI) / 0.9 },
      { frequency: 0.45 / Math.PI },
      { wavenumber: wavenumber[0] },
    ])
      expect((await uniform(wave)).omega).toBeCloseTo(0.9, 12);
  });

  test('a probe on a node equals the field there', async () => {
    const { grid, fields, probes } = await solve(
      { ...bump, grid: { ...bump.grid, spacing: 20 }, probes: [[-200, 100]] },
      cpu,
    );
    const node = ((100 - grid.y0) / 20) * grid.nx + (-200 - grid.x0) / 20;
    expect(relativeError(probes[0].velocity, fields.velocity.subarray(2 * node, 2 * node + 2))).toBeLessThan(
      1e-9,
    );
    expect(fields.thickness[node]).toBeCloseTo(5 + 5 * Math.exp(-50000 / 12800), 12);
  });

  test('the resolved problem repeats the run', async () => {
    const first = await solve({ ...bump, grid: {} }, cpu);
    const again = await solve(JSON.parse(JSON.stringify(first.problem)), cpu);
    expect(again.grid).toEqual(first.grid);
    expect(probeError(again, first)).toBeLessThan(1e-7);
  });

  test('progress counts every step and ends at the tolerance', async () => {
    const heard: Progress[] = [];
    const { iterations } = await solve(bump, { ...cpu, onProgress: (progress) => heard.push(progress) });
    const steps = heard.filter(({ stage }) => stage === 'solve');
    expect(heard[0].stage).toBe('setup');
    expect([...new Set(heard.map((step) => step.iterations))].slice(1)).toEqual(
      Array.from({ length: iterations }, (_, i) => i + 1),
    );
    expect(steps.at(-1)?.residual).toBeLessThan(1e-8);
  });

  test('an abort rejects with its reason', async () => {
    const [controller, reason] = [new AbortController(), new Error('enough')];
    const onProgress = ({ iterations }: Progress) => iterations === 2 && controller.abort(reason);
    await expect(solve(bump, { ...cpu, signal: controller.signal, onProgress })).rejects.toBe(reason);
  });

  test('an unconverged solve says so', async () => {
    const result = await solve({ ...bump, solver: { maxIterations: 2 } }, cpu);
    expect(result).toMatchObject({ converged: false, stopReason: 'maxIterations', iterations: 2 });
    expect(result.warnings.join()).toMatch(/did not converge.*maxIterations/);
  });

  test('a tolerance under roundoff stalls, and says so', async () => {
    const result = await solve({ ...bump, solver: { tolerance: 1e-19 } }, cpu);
    expect(result).toMatchObject({ converged: false, stopReason: 'stalled' });
  });

  test.each([
    [45, /too coarse.*error is about/],
    [150, /too coarse.*shortest wavelength/],
  ])('a given spacing of %d m warns', async (spacing, warning) => {
    const { warnings } = await solve({ ...bump, grid: { spacing } }, cpu);
    expect(warnings.join()).toMatch(warning);
  });

  test('auto says why it took the CPU, or names its hardware', async () => {
    const { backend, device } = await solve(bump);
    expect(device).toMatch(backend === 'cpu' ? /CPU thread.* \(.+\)/ : /^(?!.*swiftshader).+/i);
  });
});

describe('a prepared solver', () => {
  test('gives what separate solves give, for overlapping calls', async () => {
    const forcings = [
      { type: 'plane', direction: 75 },
      { type: 'gaussian', x: 900, y: 0, sigma: 60 },
      { type: 'plane', direction: 200 },
    ] as const;
    const problem = { ...bump, grid: {} };
    const solver = await prepare(problem, cpu);
    const results = await Promise.all(forcings.map((forcing) => solver.solve({ forcing })));
    solver.dispose();
    for (const [i, forcing] of forcings.entries())
      expect(probeError(results[i], await solve({ ...problem, forcing }, cpu))).toBeLessThan(3e-6);
  });

  test('outlives an abort and a bad change, and not its disposal', async () => {
    const solver = await prepare(bump, cpu);
    await expect(solver.solve({}, { signal: AbortSignal.abort() })).rejects.toThrow(/abort/i);
    await expect(solver.solve({ wave: { period: 3 } } as never)).rejects.toThrow(/not wave/);
    expect((await solver.solve()).converged).toBe(true);
    solver.dispose();
    await expect(solver.solve()).rejects.toThrow(/disposed/);
  });
});

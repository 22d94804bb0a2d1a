import { describe, expect, test } from 'vitest';
import { solve } from '../../src/node.js';
import { coarseBump, probeError, referenceCase } from '../support/cases.js';

describe('against the independent solver', () => {
  test.each(['paper-bump', 'ice-bump', 'damped-bump', 'thin-patch', 'ice-shelf'])(
    '%s, with default settings',
    async (name) => {
      const { problem, expected } = referenceCase(name);
      const result = await solve(problem, { backend: 'cpu' });
      // The paper's bump is about as thick as its wave is long.
      const warnings = name === 'paper-bump' ? [expect.stringContaining('thin-plate')] : [];
      expect(result).toMatchObject({ converged: true, stopReason: 'converged', warnings });
      expect(result.residual).toBeLessThan(1e-8);
      expect(result.wavenumber[0] / expected.wavenumber[0]).toBeCloseTo(1, 12);
      expect(probeError(result, expected)).toBeLessThan(3e-6);
    },
  );

  test.each(['shallow-bump', 'shallow-shelf'])('%s, at finite depth', async (name) => {
    const { problem, expected } = referenceCase(name);
    const result = await solve(problem, { backend: 'cpu' });
    expect(result.converged).toBe(true);
    expect(result.wavenumber[0] / expected.wavenumber[0]).toBeCloseTo(1, 12);
    expect(probeError(result, expected)).toBeLessThan(3e-6);
  });

  test.each(['damped-bump', 'ice-shelf', 'ice-bump'])("%s by the paper's rule", async (name) => {
    const { problem, expected } = referenceCase(name);
    const result = await solve({ ...problem, solver: { quadrature: 'zeta' } }, { backend: 'cpu' });
    expect(result).toMatchObject({ converged: true, quadrature: 'zeta', warnings: [] });
    expect(probeError(result, expected)).toBeLessThan(3e-6);
  });

  test("by the paper's rule, webgpu gives what cpu gives on the same grid", async () => {
    const problem = coarseBump('zeta');
    const result = await solve(problem, { backend: 'webgpu' });
    expect(result).toMatchObject({ converged: true, backend: 'webgpu', quadrature: 'zeta' });
    expect(probeError(result, await solve(problem, { backend: 'cpu' }))).toBeLessThan(1e-7);
  });

  test.each(['cpu', 'webgpu'] as const)('a tolerance of 1e-12 gives ten digits on %s', async (backend) => {
    const { problem, expected } = referenceCase('ice-bump');
    const grid = { ...problem.grid, spacing: 16 };
    const result = await solve({ ...problem, grid, solver: { tolerance: 1e-12 } }, { backend });
    expect(result.residual).toBeLessThan(1e-12);
    expect(probeError(result, expected)).toBeLessThan(1e-10);
  });

  test('a probe outside a tight grid has the same answer', async () => {
    const { problem } = referenceCase('ice-bump');
    const probes = [[900, -250] as const, [-30, 1000] as const];
    const wide = await solve({ ...problem, probes, grid: { x: [-700, 1000], y: [-640, 1100], spacing: 20 } });
    const tight = await solve({ ...problem, probes, grid: { spacing: 20 } });
    expect(tight.grid.x0 + 20 * tight.grid.nx).toBeLessThan(800);
    expect(probeError(tight, wide)).toBeLessThan(1e-7);
  });
});

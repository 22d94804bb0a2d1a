import { describe, expect, test } from 'vitest';
import { solve, type Problem } from '../../src/node.js';
import { coarseBump, probeError, referenceCase } from '../support/cases.js';

const cpu = { backend: 'cpu' } as const;

describe('finite depth', () => {
  test.each([1e6, 1e7])('%d m of water is deep', async (depth) => {
    const problem = { ...coarseBump('spectral'), solver: { tolerance: 1e-11 } };
    expect(
      probeError(await solve({ ...problem, water: { depth } }, cpu), await solve(problem, cpu)),
    ).toBeLessThan(1e-9);
  });

  test.each([0, 300])('a hundredth of a wavelength converges, with damping %d', async (damping) => {
    const { problem } = referenceCase('shallow-bump');
    const shallow = (spacing: number, preconditioner: 'diagonal' | 'sparse'): Problem => ({
      ...problem,
      ice: { ...problem.ice, damping },
      water: { depth: 1.3 },
      grid: { ...problem.grid, spacing },
      solver: { tolerance: 1e-11, preconditioner },
    });
    const fine = await solve(shallow(10, 'diagonal'), cpu);
    const coarse = await solve(shallow(14, 'sparse'), cpu);
    expect((1.3 * fine.wavenumber[0]) / (2 * Math.PI)).toBeLessThan(0.01);
    expect([fine.converged, coarse.converged]).toEqual([true, true]);
    expect(coarse.iterations).toBeLessThan(fine.iterations);
    expect(probeError(coarse, fine)).toBeLessThan(1e-8);
  });

  test('webgpu matches the independent solver', async () => {
    const { problem, expected } = referenceCase('shallow-bump');
    const result = await solve({ ...problem, grid: { ...problem.grid, spacing: 20 } }, { backend: 'webgpu' });
    expect(result).toMatchObject({ converged: true, backend: 'webgpu' });
    expect(probeError(result, expected)).toBeLessThan(3e-6);
  });
});

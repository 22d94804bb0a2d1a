import { afterEach, describe, expect, test, vi } from 'vitest';
import { CapacityError, SingularError } from '../../host/errors.js';
import { Engine } from '../../host/solver/engine.js';
import { prepare, solve, type Problem } from '../../src/node.js';
import { Machine } from '../../src/solve/machine.js';
import * as plans from '../../src/solve/sparse-plan.js';
import { probeError } from '../support/cases.js';

vi.mock('../../src/solve/sparse-plan.js', { spy: true });
afterEach(() => {
  vi.restoreAllMocks();
  vi.resetAllMocks();
});

const cpu = { backend: 'cpu' } as const;
const ofCount = (count: number): Problem => ({
  wave: { omega: 1 },
  ice: { thickness: 5, features: [{ type: 'random', count, pitch: 140, sigma: 140, height: 1, seed: 4 }] },
  grid: { spacing: 32 },
  solver: { accuracy: 1e-3 },
  probes: [
    [0, 0],
    [900, -400],
  ],
});
const medium = ofCount(16);
const using = (preconditioner: 'diagonal' | 'sparse', problem = medium): Problem => ({
  ...problem,
  solver: { ...problem.solver, preconditioner },
});
const diagonal = await solve(using('diagonal'), cpu);

test.each(['cpu', 'webgpu'] as const)(
  "sparse gives the diagonal's answer in far fewer steps on %s",
  async (backend) => {
    const result = await solve(using('sparse'), { backend });
    expect(result).toMatchObject({ converged: true, preconditioner: 'sparse', warnings: [] });
    expect(result.iterations).toBeLessThan(diagonal.iterations / 2);
    expect(probeError(result, diagonal)).toBeLessThan(1e-6);
  },
);

test.each([
  [
    '15 m ridges on 1 m ice',
    1,
    {
      type: 'ridge',
      points: [
        [-60, -40],
        [0, 30],
        [70, 0],
      ],
      sigma: 15,
      height: 14,
    },
  ],
  ['ice thinned to a tenth', 5, { type: 'gaussian', x: 0, y: 0, sigma: 150, height: -4.5 }],
] as const)('sparse converges on %s', async (_, thickness, feature) => {
  const problem = { ...medium, grid: {}, ice: { thickness, features: [feature] } } as Problem;
  const result = await solve(using('sparse', problem), cpu);
  expect(result).toMatchObject({ converged: true, preconditioner: 'sparse', warnings: [] });
  const solver = { ...problem.solver, preconditioner: 'diagonal', maxIterations: result.iterations } as const;
  expect((await solve({ ...problem, solver }, cpu)).residual).toBeGreaterThan(1000 * result.residual);
});

describe('auto', () => {
  test('spares a small medium the factorisation, until enough solves would pay for it', async () => {
    const solver = await prepare(ofCount(6), cpu);
    const used = [];
    for (let direction = 0; direction < 360; direction += 30)
      used.push((await solver.solve({ forcing: { type: 'plane', direction } })).preconditioner);
    solver.dispose();
    expect([used[0], used.at(-1)]).toEqual(['diagonal', 'sparse']);
  });

  test('takes it for a wide random medium', async () => {
    const result = await solve(ofCount(26), cpu);
    expect(result).toMatchObject({ converged: true, preconditioner: 'sparse' });
  });
});

describe('a fallback says so, and keeps the answer', () => {
  const check = async (preconditioner: string, warning?: RegExp) => {
    const result = await solve(using('sparse'), cpu);
    expect(result).toMatchObject({ converged: true, preconditioner });
    expect(result.warnings).toEqual(warning ? [expect.stringMatching(warning)] : []);
    expect(probeError(result, diagonal)).toBeLessThan(1e-6);
  };
  /** Scrambles S, so that it is no approximation at all. */
  const spoilNextPlan = async () => {
    const actual = await vi.importActual<typeof plans>('../../src/solve/sparse-plan.js');
    vi.mocked(plans.sparsePlan).mockImplementationOnce((...args) => {
      const plan = actual.sparsePlan(...args);
      const { nx, ny, reach } = plan.matrix;
      const row = (i: number, j: number, into: Float64Array) => {
        plan.matrix.row(i, j, into);
        const scale = 1 / Math.sin(1 + 7 * i + j * j);
        into.forEach((value, at) => (into[at] = scale * value));
      };
      return { ...plan, matrix: { nx, ny, reach, row } };
    });
  };

  test('when only a smaller factor fits', async () => {
    vi.spyOn(Engine.prototype, 'useSparse').mockRejectedValueOnce(new CapacityError('full'));
    await check('sparse', /shrunk/);
  });

  test('when none fits', async () => {
    vi.spyOn(Machine.prototype, 'spareBytes').mockReturnValue(1e6);
    await check('diagonal', /could not be built/);
  });

  test('when every factor is singular', async () => {
    vi.spyOn(Engine.prototype, 'useSparse').mockRejectedValue(new SingularError('singular'));
    await check('diagonal', /could not be built/);
  });

  test('when it stalls and a stronger one takes over', async () => {
    await spoilNextPlan();
    vi.mocked(plans.strongerLayout).mockImplementationOnce((_scene, _grid, _thickness, layout) => layout);
    await check('sparse');
    expect(plans.sparsePlan).toHaveBeenCalledTimes(2);
  });

  test('when it stalls and there is no stronger one', async () => {
    await spoilNextPlan();
    vi.mocked(plans.strongerLayout).mockReturnValue(undefined);
    await check('diagonal', /stalled/);
  });
});

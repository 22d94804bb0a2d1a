import { describe, expect, it } from 'vitest';
import { CpuBackend } from '../../host/cpu/backend.js';
import { CpuSparsePreconditioner } from '../../host/cpu/sparse/preconditioner.js';
import { ThreadPool } from '../../host/cpu/threads.js';
import { arrayOperator } from '../../host/solver/engine.js';
import { Gmres } from '../../host/solver/gmres.js';
import { Pacer } from '../../host/solver/pacer.js';
import { refine } from '../../host/solver/refinement.js';
import type { Problem } from '../../src/node.js';
import { nodePlatform } from '../../src/node/platform.js';
import { excitationOf } from '../../src/solve/excitation.js';
import { loadScene } from '../../src/solve/prepare.js';
import { discretise } from '../../src/solve/scene.js';
import { sparseLayouts, sparsePlan, strongerLayout } from '../../src/solve/sparse-plan.js';

async function setUp(problem: Problem, spacing: number) {
  const scene = await loadScene(nodePlatform, problem, {});
  const grid = { x0: -48 * spacing, y0: -45 * spacing, nx: 97, ny: 91, spacing };
  const equation = discretise(scene, grid);
  return { scene, grid, equation, layouts: sparseLayouts(scene, grid, equation.plate) };
}

const random = (pitch: number, height: number) => [
  { type: 'random' as const, count: 9, pitch, sigma: pitch, height, seed: 3 },
];
const STIFF = { wave: { omega: 1 }, ice: { thickness: 5, features: random(140, 1) } };

describe('the sparse plan', () => {
  it.each<[string, Problem, number]>([
    ['stiff ice', STIFF, 28],
    ['damped ice', { ...STIFF, ice: { ...STIFF.ice, damping: 3000 } }, 28],
    ['the zeta rule', { ...STIFF, solver: { quadrature: 'zeta' } }, 26],
    [
      'gravity-dominated ice',
      { wave: { omega: 1 }, ice: { thickness: 0.5, features: random(50, 0.12) } },
      10,
    ],
    [
      'ice thinned to a tenth',
      {
        wave: { omega: 2 },
        ice: { thickness: 2, features: [{ type: 'gaussian', x: 0, y: 0, sigma: 50, height: -1.8 }] },
      },
      5,
    ],
  ])('takes GMRES to 1e-8 within 25 steps for %s', async (_, problem, spacing) => {
    const { scene, grid, equation, layouts } = await setUp(problem, spacing);
    const [pool, pacer] = [new ThreadPool(1), new Pacer()];
    const plan = sparsePlan(scene, grid, equation, layouts[0]);
    const preconditioner = await CpuSparsePreconditioner.create(
      pool,
      plan,
      equation.coefficients.diagonal,
      pacer,
    );
    const backend = new CpuBackend(pool, equation);
    const rhs = backend.createVector();
    excitationOf(scene.problem.forcing, scene.physics).addRightHandSide(rhs, grid, equation.coefficients);
    const options = { tolerance: 1e-8, maxIterations: 25, pacer };
    const { residual } = await refine(
      new Gmres(backend, 25, preconditioner),
      arrayOperator(backend),
      rhs,
      options,
    );
    preconditioner.dispose();
    backend.dispose();
    expect(residual).toBeLessThan(1e-8);
  });

  it('offers smaller layouts, and stronger ones up to the grid itself', async () => {
    const { scene, grid, equation, layouts } = await setUp(STIFF, 28);
    expect(layouts[1].nx).toBeLessThan(layouts[0].nx);
    const ladder = [layouts[0]];
    for (let next; (next = strongerLayout(scene, grid, equation.plate, ladder[0]));) ladder.unshift(next);
    expect(ladder[0]).toMatchObject({ ratio: 1, reach: 3 });
  });

  it('resolves faint ice that is much rougher than the wave', async () => {
    const { layouts } = await setUp(
      { wave: { omega: 1 }, ice: { thickness: 5, features: random(10, 0.1) } },
      2,
    );
    expect(2 * layouts[0].ratio).toBeLessThan(15);
  });
});

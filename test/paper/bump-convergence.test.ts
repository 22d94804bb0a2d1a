/** The paper's second and third checks, on a plane wave that meets a Gaussian bump. */
import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, it } from 'vitest';
import { plateResidual } from '../../host/plate-residual.js';
import { solve } from '../../src/node.js';
import type { Problem } from '../../src/problem/schema.js';
import type { ComplexPair, Result } from '../../src/result.js';
import { relativeError } from '../support/compare.js';

interface Case {
  readonly problem: Problem;
  readonly expected: { readonly probes: readonly { potential: ComplexPair; velocity: ComplexPair }[] };
}

const readCase = (name: string): Case =>
  JSON.parse(readFileSync(new URL(`../reference/cases/${name}.json`, import.meta.url), 'utf8')) as Case;

async function solveAt({ problem }: Case, spacings: readonly number[]): Promise<Result[]> {
  const results: Result[] = [];
  for (const spacing of spacings) {
    const solver = { quadrature: 'zeta', tolerance: 1e-12 } as const;
    const result = await solve(
      { ...problem, grid: { ...problem.grid, spacing }, solver },
      { backend: 'cpu' },
    );
    expect(result.converged).toBe(true);
    results.push(result);
  }
  return results;
}

/** The order of convergence between errors at spacings that halve. */
const orders = (errors: readonly number[]): number[] =>
  errors.slice(1).map((error, i) => Math.log2(errors[i] / error));

/** The density at the nodes of a lattice `step` times coarser. */
function coarsened({ fields: { density, grid } }: Result, step: number): number[] {
  const values: number[] = [];
  for (let j = 0; j < grid.ny; j += step) {
    for (let i = 0; i < grid.nx; i += step)
      values.push(density[2 * (j * grid.nx + i)], density[2 * (j * grid.nx + i) + 1]);
  }
  return values;
}

describe("the paper's Gaussian bump", () => {
  const bump = readCase('paper-bump');
  let results: Result[];
  beforeAll(async () => {
    results = await solveAt(bump, [1, 0.5, 0.25]);
  });

  it.each(['potential', 'velocity'] as const)('converges to the reference %s at sixth order', (field) => {
    const expected = bump.expected.probes.flatMap((probe) => probe[field]);
    const errors = results.map(({ probes }) =>
      relativeError(
        probes.flatMap((probe) => probe[field]),
        expected,
      ),
    );
    for (const order of orders(errors)) expect(order).toBeGreaterThan(5.7);
  });

  it('has a density that converges at sixth order', () => {
    const densities = results.map((result, i) => coarsened(result, 2 ** i));
    const changes = densities.slice(1).map((density, i) => relativeError(densities[i], density));
    expect(orders(changes)[0]).toBeGreaterThan(5.7);
  });

  it('meets the plate equation to 1e-6, by finite differences', () => {
    // The case's E, ρ_ice and ρ_water are 1.
    const [omega, poissonRatio, gravity] = [2, 0.33, 9.8];
    const residuals = results.map(({ fields: { grid, thickness, potential, velocity } }) => {
      const alpha = thickness.map((h) => h ** 3 / (12 * (1 - poissonRatio ** 2)));
      const beta = potential.map((_, i) => (i % 2 ? 0 : thickness[i / 2] * omega ** 2 - gravity));
      return plateResidual({
        lattice: grid,
        alpha,
        beta,
        gamma: -(omega ** 2),
        poissonRatio,
        potential,
        velocity,
      }).max;
    });
    for (const order of orders(residuals)) expect(order).toBeGreaterThan(5.5);
    expect(residuals.at(-1)).toBeLessThan(1e-6);
  });
});

describe('a bump in real ice', () => {
  it("is as accurate at the origin as the paper's code", async () => {
    const bump = readCase('ice-bump');
    const [re, im] = bump.expected.probes[0].potential;
    const results = await solveAt(bump, [20, 10, 5]);
    const errors = results.map(({ probes: [{ potential }] }) =>
      Math.hypot(potential[0] - re, potential[1] - im),
    );
    // Its errors, 1.8e-4, 2.9e-6 and 4.5e-8, are known to two digits.
    [1.85e-4, 2.95e-6, 4.55e-8].forEach((bound, i) => expect(errors[i]).toBeLessThan(bound));
  });
});

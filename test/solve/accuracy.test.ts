import { describe, expect, test } from 'vitest';
import { examples, prepare, solve, type Problem, type Progress } from '../../src/node.js';
import { randomProblem } from './random-problem.js';
import { referenceFor, trueError } from './true-error.js';

const cpu = { backend: 'cpu' } as const;

describe('over random ice, against a finer and wider solve', () => {
  // Ten seeds in a row give each kind of feature with each sign.
  test.each([1, 2, 3, 4, 5, 6, 7, 8, 9, 10])(
    'seed %d meets the accuracy, and knows its error',
    async (seed) => {
      const problem = randomProblem(seed);
      const accuracies = [9, 8 - (seed % 3), 5 - (Math.floor(seed / 3) % 3)].map((digits) => 10 ** -digits);
      const results = [];
      for (const accuracy of accuracies) results.push(await solve({ ...problem, solver: { accuracy } }, cpu));
      const reference = await referenceFor(problem, results[0]);
      for (const [i, result] of results.entries()) {
        const error = trueError(result, reference);
        expect(result).toMatchObject({ converged: true, warnings: [] });
        expect(error).toBeLessThan(3 * accuracies[i]);
        expect(error).toBeLessThan(10 * result.errorEstimate);
        expect(result.errorEstimate).toBeLessThan(accuracies[i]);
      }
    },
  );
});

describe('the estimate', () => {
  const bump: Problem = { ...examples['ice-bump'], grid: {} };
  const exact = solve({ ...bump, solver: { accuracy: 1e-9 } }, cpu).then((fine) => referenceFor(bump, fine));
  const solveBump = async (changes: Partial<Problem>) => {
    const result = await solve({ ...bump, ...changes }, cpu);
    return { ...result, ratio: result.errorEstimate / trueError(result, await exact) };
  };

  test.each([45, 35, 25])('is near the true error at a spacing of %d m', async (spacing) => {
    const { ratio } = await solveBump({ grid: { spacing } });
    expect(ratio).toBeGreaterThan(0.5);
    expect(ratio).toBeLessThan(5);
  });

  test('counts a loose tolerance, and blames it', async () => {
    const { ratio, warnings, grid } = await solveBump({ solver: { tolerance: 1e-3 } });
    expect(ratio).toBeGreaterThan(0.5);
    expect(warnings).toEqual([expect.stringMatching(/Lower solver.tolerance/)]);
    expect(grid).toEqual((await solveBump({})).grid);
  });

  test("counts a given edge's cut, and does not refine for it", async () => {
    const { ratio, warnings, grid } = await solveBump({ grid: { x: [-350, 350] } });
    expect(ratio).toBeGreaterThan(0.5);
    expect(warnings).toEqual([expect.stringMatching(/cuts off the tail/)]);
    expect(grid.spacing).toBeGreaterThan(20);
  });

  test('is 1 where the steps ran out', async () => {
    expect((await solveBump({ solver: { maxIterations: 2 } })).errorEstimate).toBe(1);
  });
});

test('a prepared solver takes a finer grid for a narrower load before it iterates', async () => {
  const solver = await prepare({ ...examples['ice-bump'], grid: {} }, cpu);
  const first = solver.grid.spacing;
  const heard: Progress[] = [];
  const { grid, warnings } = await solver.solve(
    { forcing: { type: 'gaussian', x: 0, y: 0, sigma: 22 } },
    { onProgress: (progress) => heard.push(progress) },
  );
  solver.dispose();
  expect(grid.spacing).toBeLessThan(first);
  expect(warnings).toEqual([]);
  expect(heard.filter(({ stage, iterations }) => stage === 'setup' && iterations > 0)).toEqual([]);
});

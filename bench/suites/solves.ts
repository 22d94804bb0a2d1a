import { apiOn } from '../../src/api.js';
import { type Case, CASES, checkAgainstFiner, checkSolve, solveFigures } from '../reference/cases.js';
import type { BackendName, Figures } from '../report.js';
import { type Context, deviceOf, type Suite } from '../suite.js';

/** The spacing of the solve that checks a case with no reference, over that of the timed one. */
const FINER = 0.8;

async function measure(context: Context, backend: BackendName, chosen: Case): Promise<Figures> {
  // Without an adapter the job is skipped here, where the solve would fail.
  deviceOf(context, backend);
  const { solve } = apiOn(context.host.platform);
  const start = performance.now();
  const result = await solve(chosen.problem, { backend });
  const seconds = (performance.now() - start) / 1000;
  let check = checkSolve(result, chosen);
  if (!chosen.expected) {
    const finer = await solve(
      { ...chosen.problem, grid: { spacing: FINER * result.grid.spacing } },
      { backend: 'cpu' },
    );
    checkSolve(finer, chosen);
    check = checkAgainstFiner(result, finer);
  }
  return { ...check, seconds, solve: solveFigures(result) };
}

function solveJobs(full: readonly string[], quick: readonly string[]): Suite['jobs'] {
  return (context) => {
    const { plan } = context;
    return (plan.cases ?? (plan.quick ? quick : full)).flatMap((name) =>
      plan.backends.map((backend) => ({
        name,
        backend,
        measure: () => measure(context, backend, CASES[name]),
      })),
    );
  };
}

export const solveSuite: Suite = {
  name: 'solves',
  title: 'Whole solves',
  summary:
    'From the problem to the fields with default settings, set-up included, from a bump to 12 km of random ice.',
  countsBytes: false,
  jobs: solveJobs(['ice-bump', 'random-4km', 'random-12km'], ['ice-bump']),
};

export const iterationSuite: Suite = {
  name: 'iterations',
  title: 'Iteration counts',
  summary: "The paper's cases, 15 m ridges on 1 m ice, and ice thinned to a tenth. It takes minutes.",
  countsBytes: false,
  jobs: solveJobs(
    [
      'paper-bump',
      'random-12km',
      'rolls-transmit',
      'rolls-bragg',
      'spiral',
      'ridges',
      'ridges-15m',
      'thinned-to-a-tenth',
    ],
    ['paper-bump', 'thinned-to-a-tenth'],
  ),
};

/** The problems that are solved whole, and how each answer is checked. */
import type { Problem, Summary } from '../../src/common.js';
import { probeError, type Probes } from '../../test/support/compare.js';
import { type Check, requireWithin } from '../check.js';
import type { Figures } from '../report.js';

export interface Case {
  readonly problem: Problem;
  /** From an independent float64 solver, where there is one. */
  readonly expected?: { readonly probes: Probes; readonly uncertainty: number };
}

/** Three times the default `solver.accuracy`. */
export const WITHIN = 3e-6;
const DEFAULT_TOLERANCE = 1e-8;

const files = import.meta.glob<Case>('../../test/reference/cases/*.json', { eager: true, import: 'default' });
const REFERENCES = Object.fromEntries(
  Object.entries(files).map(([path, content]) => [path.replace(/^.*\/|\.json$/g, ''), content]),
);

/** A reference problem with these keys changed in each feature, on an automatic grid. */
function variant(name: string, changes: object): Case {
  const { grid: _grid, ice, ...rest } = REFERENCES[name].problem;
  return {
    problem: {
      ...rest,
      ice: { ...ice, features: ice.features?.map((feature) => ({ ...feature, ...changes })) },
    },
  };
}

export const CASES: Readonly<Record<string, Case>> = {
  ...REFERENCES,
  'ridges-15m': variant('ridges', { height: 15 }),
  // The patch lies in 2 m ice.
  'thinned-to-a-tenth': variant('thin-patch', { height: -1.8 }),
};

export const TEN_TIMES_THE_AREA = variant('random-12km', { count: 272 });

/** Throws unless the solve converged and meets the reference or, without one, its own error estimate. */
export function checkSolve(summary: Summary, { problem, expected }: Case): Check {
  if (!summary.converged)
    throw new Error(
      `Not converged: the residual is ${summary.residual.toExponential(1)} after ${summary.iterations} iterations.`,
    );
  requireWithin(summary.residual, problem.solver?.tolerance ?? DEFAULT_TOLERANCE, 'the float64 residual');
  // JSON turns an estimate that is not a number into null.
  if (!expected) return requireWithin(summary.errorEstimate ?? NaN, WITHIN, 'the error estimate');
  return requireWithin(
    probeError(summary, expected),
    Math.max(WITHIN, expected.uncertainty),
    'the reference',
  );
}

/** Either solve may be off by `WITHIN`. */
export const checkAgainstFiner = (summary: Summary, finer: Summary): Check =>
  requireWithin(probeError(summary, finer), 2 * WITHIN, 'a solve on a finer grid');

export const solveFigures = ({ iterations, grid, preconditioner, seconds }: Summary): Figures['solve'] => ({
  iterations,
  grid: `${grid.nx} × ${grid.ny}`,
  preconditioner,
  setupSeconds: seconds.setup,
});

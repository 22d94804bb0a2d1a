import { plan, type Plan, type Problem } from '../../src/index.js';
import type { Scene } from './types.js';

/** An automatic grid has at least this many points along its longer side, for a smooth picture. */
const LEAST_POINTS = { hardware: 512, cpu: 128, software: 96 };
/** Any looser, and the waves in ice of high contrast come out wrong in kind, not only in detail. */
const PREVIEW_ACCURACY = 1e-2;
/** A preview must be at least this much coarser to be worth its time. */
const LEAST_COARSENING = 1.3;
const PREVIEW_SOLVER = { tolerance: 1e-2, maxIterations: 100 };
/** A preview has at least these along its longer side. */
const LEAST_PREVIEW_POINTS = 64;

const withSpacing = (problem: Problem, spacing: number): Problem => ({
  ...problem,
  grid: { ...problem.grid, spacing },
});

/** The spacing that puts at most `points` along either side of a grid that covers as much as this plan's. */
function spacingFor({ grid: given = {} }: Problem, { grid }: Plan, points: number): number {
  // An open side is rounded outwards to whole cells, at both ends.
  const along = (side: readonly number[] | undefined, count: number): number =>
    side ? (side[1] - side[0]) / (points - 1) : ((count - 1) * grid.spacing) / (points - 3);
  return Math.max(along(given.x, grid.nx), along(given.y, grid.ny));
}

/** The plan for a scene at its resolution, and the problem to prepare, whose open sides can still follow a load. */
export async function planScene({
  problem,
  files,
  backend,
  resolution,
}: Scene): Promise<{ problem: Problem; plan: Plan }> {
  const options = { files, backend };
  const own = await plan(problem, options);
  const least = LEAST_POINTS[own.backend === 'cpu' ? 'cpu' : own.software ? 'software' : 'hardware'];
  const suffices = problem.grid?.spacing !== undefined || Math.max(own.grid.nx, own.grid.ny) >= least;
  if (resolution === 'auto' && suffices) return { problem, plan: own };
  const spaced = withSpacing(problem, spacingFor(problem, own, resolution === 'auto' ? least : resolution));
  return { problem: spaced, plan: await plan(spaced, options) };
}

/** A coarse, loosely solved form of a scene's problem. None where it would be nearly as large as the `full` plan. */
export async function previewOf({ problem, files }: Scene, full: Plan): Promise<Problem | undefined> {
  const loose = {
    ...problem,
    grid: { ...problem.grid, spacing: undefined },
    solver: { ...problem.solver, accuracy: PREVIEW_ACCURACY },
  };
  // The spacing does not depend on the back end, and the CPU is the quicker to open.
  const coarse = await plan(loose, { files, backend: 'cpu' }).catch(() => undefined);
  if (!coarse) return undefined;
  const spacing = Math.min(coarse.grid.spacing, spacingFor(problem, full, LEAST_PREVIEW_POINTS));
  if (spacing < LEAST_COARSENING * full.grid.spacing) return undefined;
  return { ...withSpacing(problem, spacing), output: {}, solver: { ...problem.solver, ...PREVIEW_SOLVER } };
}

import { plan, type Plan, type Problem } from '../../src/index.js';
import type { Scene } from './types.js';

/** An automatic grid has at least this many points along its longer side, for a smooth picture. */
const LEAST_POINTS = { hardware: 512, cpu: 192, software: 128 };
/** A preview's grid has a third of the points along a side, but no fewer than these a wavelength. */
const PREVIEW_COARSENING = 3;
const PREVIEW_POINTS_A_WAVELENGTH = 5;
/** A preview must be at least this much coarser to be worth its time. */
const LEAST_COARSENING = 1.3;
const PREVIEW_SOLVER = { tolerance: 1e-2, maxIterations: 60 };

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

/** A coarse, loosely solved form of a problem. None where its grid is nearly as coarse as the waves allow. */
export function previewOf(problem: Problem, { grid, wavenumber }: Plan): Problem | undefined {
  const wavelength = (2 * Math.PI) / Math.hypot(...wavenumber);
  const spacing = Math.min(PREVIEW_COARSENING * grid.spacing, wavelength / PREVIEW_POINTS_A_WAVELENGTH);
  if (spacing < LEAST_COARSENING * grid.spacing) return undefined;
  return { ...withSpacing(problem, spacing), solver: { ...problem.solver, ...PREVIEW_SOLVER } };
}

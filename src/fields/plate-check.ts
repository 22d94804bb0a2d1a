import { MARGIN, plateResidual } from '../../host/plate-residual.js';
import type { Grid } from '../grid.js';
import type { Run } from '../solve/report.js';
import { sampleMaterial } from '../solve/scene.js';
import { MOST_POINTS } from './output-plan.js';
import { nodeOf } from './patch.js';

const REFINEMENTS = [1, 2, 3, 4, 6];
/** Differences do not hold this many nodes from a point load. */
const CLEARANCE = 1.5 * MARGIN;

/** The solve's grid with `factor` cells for each of its own, and the margin that the differences need. */
function refined({ x0, y0, nx, ny, spacing }: Grid, factor: number): Grid {
  const step = spacing / factor;
  const count = (n: number): number => (n - 1) * factor + 1 + 2 * MARGIN;
  return { x0: x0 - MARGIN * step, y0: y0 - MARGIN * step, nx: count(nx), ny: count(ny), spacing: step };
}

function residualOn({ scene, excitation, answer }: Run, grid: Grid): number {
  const jet = answer.radiated.on(grid);
  excitation.addIncidentJet(jet, grid);
  const forcing = new Float64Array(jet.w.length);
  excitation.addLoad(forcing, grid);
  const { alpha, beta } = sampleMaterial(scene, grid);
  return plateResidual({
    lattice: grid,
    alpha: alpha.value,
    beta,
    gamma: scene.physics.medium.gamma,
    poissonRatio: scene.problem.ice.poissonRatio,
    potential: jet.potential,
    velocity: jet.w,
    forcing,
    skips(node) {
      const [x, y] = nodeOf(grid, node);
      return excitation.points.some((load) => Math.hypot(x - load.x, y - load.y) < CLEARANCE * grid.spacing);
    },
  }).max;
}

/**
 * The plate equation's greatest relative residual over the solve's grid. The differences have an error of their
 * own, so they are taken ever closer until the residual stops falling. None if point loads leave no node to check.
 */
export function checkPlate(run: Run): number | undefined {
  let least: number | undefined;
  for (const factor of REFINEMENTS) {
    const grid = refined(run.answer.solver.grid, factor);
    if (factor > 1 && grid.nx * grid.ny > MOST_POINTS) break;
    const residual = residualOn(run, grid);
    if (Number.isNaN(residual)) continue;
    if (least !== undefined && residual > least / 2) return Math.min(least, residual);
    least = residual;
  }
  return least;
}

// A solve that refines an automatic grid until the answer is as accurate as was asked.
import { CapacityError } from '../../host/errors.js';
import type { Pacer } from '../../host/solver/pacer.js';
import { boxOf, type Grid } from '../grid.js';
import type { Progress } from '../result.js';
import { answerOn, errorSource } from './answer.js';
import { checkCoverage, cutShare } from './coverage.js';
import type { Excitation } from './excitation.js';
import { gridOver, spacingFor, type ErrorModel } from './grid-choice.js';
import type { GridSolver } from './grid-solver.js';
import type { Machine } from './machine.js';
import type { RunOptions } from './options.js';
import type { Run } from './report.js';
import type { Scene } from './scene.js';

/** An automatic grid refines at most this often in one solve, aiming this far under the accuracy. */
const MOST_REFINEMENTS = 4;
const REFINEMENT_MARGIN = 0.4;
/** Each refinement shrinks the spacing by a factor within these. */
const [LEAST_SHRINK, GREATEST_SHRINK] = [0.92, 0.4];

export interface Task extends Pick<RunOptions, 'onProgress'> {
  readonly scene: Scene;
  readonly machine: Machine;
  readonly excitation: Excitation;
  readonly pacer: Pacer;
  /** Where the spacing is automatic. */
  readonly model?: ErrorModel;
  readonly solverOn: (grid: Grid) => Promise<GridSolver>;
}

/** The grid on which the model, scaled to this grid's error, falls by `gain`. None if it cannot be had. */
function finerGrid(
  { scene, machine, model, excitation: { loads } }: Task,
  grid: Grid,
  gain: number,
): Grid | undefined {
  if (!model) return undefined;
  const { grid: given, solver } = scene.problem;
  // A model that falls too steeply, or not at all, gives way to the sixteenth or the sixth order.
  const [coarsest, finest] = [1 / 16, 1 / 6].map(
    (power) => Math.min(LEAST_SHRINK, gain ** power) * grid.spacing,
  );
  const least = Math.max(finest, GREATEST_SHRINK * grid.spacing);
  const bounded = (spacing: number): number => (spacing <= least ? 0 : model(spacing, loads));
  const finer = gridOver(
    boxOf(grid),
    given,
    spacingFor(bounded, gain * model(grid.spacing, loads), coarsest),
  );
  try {
    machine.checkFits(finer, solver);
    return finer;
  } catch (error) {
    if (error instanceof CapacityError) return undefined;
    throw error;
  }
}

export async function solveToAccuracy(task: Task, first: GridSolver): Promise<Run> {
  const { scene, machine, excitation, pacer, onProgress } = task;
  const { accuracy, tolerance } = scene.problem.solver;
  const tell = (stage: Progress['stage'], iterations: number, residual: number): void =>
    onProgress?.({ stage, iterations, residual, tolerance });

  const warnings = checkCoverage(scene, excitation.loads, first.grid);
  let answer = await answerOn(first, excitation, { tolerance, pacer, tell });
  // No spacing mends what a given edge cuts off.
  const target = Math.max(accuracy, cutShare(scene, excitation.loads, first.grid));
  for (let round = 0; round < MOST_REFINEMENTS; round++) {
    const { solver, solution, errorEstimate = 0, iterations } = answer;
    if (solution.stopReason !== 'converged' || errorEstimate <= target) break;
    if (errorSource(answer) !== 'grid' || iterations >= solver.maxIterations) break;
    const finer = finerGrid(task, solver.grid, (REFINEMENT_MARGIN * target) / errorEstimate);
    if (!finer) break;
    tell('setup', iterations, 1);
    answer = await answerOn(await task.solverOn(finer), excitation, {
      tolerance,
      pacer,
      tell,
      previous: answer,
    });
    if ((answer.errorEstimate ?? 0) > errorEstimate) break;
  }
  return { scene, machine, excitation, answer, warnings };
}

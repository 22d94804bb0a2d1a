import type { Pacer } from '../../host/solver/pacer.js';
import type { Solution } from '../../host/solver/refinement.js';
import { regrid } from '../fields/regrid.js';
import type { ScatteredField } from '../fields/scattered.js';
import type { Progress } from '../result.js';
import type { Excitation, SurfaceField } from './excitation.js';
import type { GridSolver } from './grid-solver.js';

/** A solve on one grid, with its fields. */
export interface Answer {
  readonly solver: GridSolver;
  readonly solution: Solution;
  /** Krylov steps, and the time in ms that they took, on this grid and the ones before. */
  readonly iterations: number;
  readonly solveTime: number;
  readonly radiated: ScatteredField;
  readonly total: SurfaceField;
  /** Of the grid and the iteration together. */
  readonly errorEstimate?: number;
}

/** The kernels' tables and the interpolant hold no more digits than this. */
export const LEAST_ERROR = 1e-12;
/** The fields' error is taken for the iteration's where it is within this factor of the residual, or more in stiff ice. */
const RESIDUAL_GAIN = 10;

/** What the estimated error is owed to. */
export function errorSource({
  solver,
  solution,
  errorEstimate = 1,
}: Answer): 'roundoff' | 'iteration' | 'grid' {
  if (errorEstimate <= LEAST_ERROR) return 'roundoff';
  return errorEstimate <= Math.max(RESIDUAL_GAIN, solver.stiffness / 4) * solution.residual
    ? 'iteration'
    : 'grid';
}

interface AnswerOptions {
  readonly tolerance: number;
  readonly pacer: Pacer;
  readonly tell: (stage: Progress['stage'], iterations: number, residual: number) => void;
  /** On a coarser grid, to start from. */
  readonly previous?: Answer;
}

export async function answerOn(
  solver: GridSolver,
  excitation: Excitation,
  { tolerance, pacer, tell, previous }: AnswerOptions,
): Promise<Answer> {
  const start = performance.now();
  const done = previous?.iterations ?? 0;
  const solution = await solver.solve(excitation, {
    tolerance,
    pacer,
    maxIterations: solver.maxIterations - done,
    guess:
      previous &&
      regrid(solver.machine.pool, [previous.solution.density], previous.solver.grid, solver.grid)[0],
    onStep: (steps, residual) => void tell('solve', done + steps, residual),
  });
  const solveTime = (previous?.solveTime ?? 0) + performance.now() - start;
  let iterations = done + solution.iterations;

  tell('fields', iterations, solution.residual);
  await pacer.pause();
  const radiated = solver.radiate(solution.density);
  const total = radiated.surface();
  excitation.addIncident(total, solver.grid);
  await pacer.pause();
  const measured = await solver.estimateError(excitation, solution, total, {
    pacer,
    maxIterations: solver.maxIterations - iterations,
    onStep: () => void tell('fields', ++iterations, solution.residual),
  });
  await pacer.pause();
  const errorEstimate =
    measured === undefined ? undefined : Math.max(measured, solution.residual, LEAST_ERROR);
  return { solver, solution, iterations, solveTime, radiated, total, errorEstimate };
}

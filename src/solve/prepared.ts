import { CapacityError } from '../../host/errors.js';
import { Pacer } from '../../host/solver/pacer.js';
import { InputError } from '../errors.js';
import { forcingCaveats } from '../forcing/caveats.js';
import { checkPointSites } from '../forcing/point-site.js';
import { boxOf, type Grid } from '../grid.js';
import { checkProblem, type CheckedProblem } from '../problem/schema.js';
import type { Progress, Result } from '../result.js';
import { answerOn, errorSource } from './answer.js';
import { checkCoverage, cutShare, holds, neededBox } from './coverage.js';
import { excitationOf, type Excitation, type Load } from './excitation.js';
import { chooseGrid, gridOver, spacingFor, type ErrorModel } from './grid-choice.js';
import { GridSolver } from './grid-solver.js';
import type { Machine } from './machine.js';
import type { RunOptions, Solver, SolverChanges } from './options.js';
import { report } from './report.js';
import type { Scene } from './scene.js';

/** An automatic grid refines at most this often in one solve, aiming this far under the accuracy. */
const MOST_REFINEMENTS = 4;
const REFINEMENT_MARGIN = 0.4;
/** Each refinement shrinks the spacing by a factor within these. */
const [LEAST_SHRINK, GREATEST_SHRINK] = [0.92, 0.4];

/** Keeps a scene's grid, tables and preconditioner between solves, and replaces them where a solve needs more. */
export class PreparedSolver implements Solver {
  private current?: GridSolver;
  private model?: ErrorModel;
  /** Solves share one workspace, so each waits for the last. */
  private queue: Promise<unknown> = Promise.resolve();
  private readonly disposal = new AbortController();
  /** Set-up time that no result has reported yet, in ms. */
  private setupTime: number;

  /** `release` runs once the solver is disposed and idle. */
  constructor(
    private readonly scene: Scene,
    private readonly machine: Machine,
    loadTime: number,
    private readonly release: () => void,
  ) {
    this.setupTime = loadTime;
  }

  get grid(): Grid {
    this.disposal.signal.throwIfAborted();
    if (!this.current) throw new Error('The solver is between grids.');
    return { ...this.current.grid };
  }

  get deviceBytes(): number {
    return this.machine.device?.allocatedBytes ?? 0;
  }

  /** Sets up for the scene's own forcing. */
  async warmUp({ signal, onProgress }: RunOptions): Promise<void> {
    const { forcing, solver } = this.scene.problem;
    onProgress?.({ stage: 'setup', iterations: 0, residual: 1, tolerance: solver.tolerance });
    await this.solverFor(excitationOf(forcing, this.scene.physics), new Pacer(signal));
  }

  solve(changes: SolverChanges = {}, options: RunOptions = {}): Promise<Result> {
    const signal = AbortSignal.any([this.disposal.signal, ...(options.signal ? [options.signal] : [])]);
    const result = this.queue.then(() => this.run(this.changed(changes), { ...options, signal }));
    this.queue = result.catch(() => undefined);
    return result;
  }

  dispose(): void {
    if (this.disposal.signal.aborted) return;
    this.disposal.abort(new Error('The solver has been disposed. Prepare a new one.'));
    void this.queue.then(() => {
      this.current?.dispose();
      this.release();
    });
  }

  private changed(changes: SolverChanges): CheckedProblem {
    const { problem } = this.scene;
    const {
      forcing = problem.forcing,
      probes = problem.probes,
      output = problem.output,
      ...others
    } = changes;
    const [other] = Object.keys(others);
    if (other)
      throw new InputError(
        `A prepared solver can change forcing, probes and output, not ${other}. Prepare a new one.`,
      );
    // The ice bears on none of them, and may be long to check.
    const checked = checkProblem({ ...problem, ice: { thickness: 1 }, forcing, probes, output });
    return { ...checked, ice: problem.ice };
  }

  private async run(problem: CheckedProblem, { signal, onProgress }: RunOptions): Promise<Result> {
    const pacer = new Pacer(signal);
    await pacer.pause();
    const [start, earlierSetup] = [performance.now(), this.setupTime];
    const { accuracy, tolerance } = problem.solver;
    const excitation = excitationOf(problem.forcing, this.scene.physics);
    const tell = (stage: Progress['stage'], iterations: number, residual: number): void =>
      onProgress?.({ stage, iterations, residual, tolerance });

    let solver = await this.solverFor(excitation, pacer);
    const warnings = checkCoverage(this.scene, excitation.loads, solver.grid);
    let answer = await answerOn(solver, excitation, { tolerance, pacer, tell });
    // No spacing mends what a given edge cuts off.
    const target = Math.max(accuracy, cutShare(this.scene, excitation.loads, solver.grid));
    for (let round = 0; round < MOST_REFINEMENTS; round++) {
      const { solution, errorEstimate = 0, iterations } = answer;
      if (solution.stopReason !== 'converged' || errorEstimate <= target) break;
      if (errorSource(answer) !== 'grid' || iterations >= solver.maxIterations) break;
      const finer = this.finerGrid(
        solver.grid,
        excitation.loads,
        (REFINEMENT_MARGIN * target) / errorEstimate,
      );
      if (!finer) break;
      tell('setup', iterations, 1);
      solver = await this.moveTo(finer, pacer);
      answer = await answerOn(solver, excitation, { tolerance, pacer, tell, previous: answer });
      if ((answer.errorEstimate ?? 0) > errorEstimate) break;
    }

    const { scene, machine, setupTime } = this;
    const result = report({ scene: { ...scene, problem }, machine, excitation, answer, warnings });
    this.setupTime = 0;
    const total = earlierSetup + performance.now() - start;
    return {
      ...result,
      ...forcingCaveats(scene, excitation, result),
      seconds: { setup: setupTime / 1000, solve: answer.solveTime / 1000, total: total / 1000 },
    };
  }

  /** The solver in hand, unless this forcing's loads need an automatic grid to change. */
  private async solverFor({ loads, points }: Excitation, pacer: Pacer): Promise<GridSolver> {
    const { scene, machine, current, model: currentModel } = this;
    const { grid: given, solver } = scene.problem;
    if (current) {
      const box = boxOf(current.grid);
      const covered = holds(box, { ...neededBox(scene, loads), ...given }, current.grid.spacing);
      const resolved = !currentModel || currentModel(current.grid.spacing, loads) <= solver.accuracy;
      if (loads.length === 0 || (covered && resolved)) {
        checkPointSites(scene, points, current.grid.spacing);
        return current;
      }
    }
    const start = performance.now();
    const { grid, model } = chooseGrid(scene, loads, machine.pool, (candidate) => {
      machine.checkFits(candidate, solver);
    });
    checkCoverage(scene, loads, grid);
    checkPointSites(scene, points, grid.spacing);
    this.model = model;
    this.setupTime += performance.now() - start;
    return this.moveTo(grid, pacer);
  }

  private async moveTo(grid: Grid, pacer: Pacer): Promise<GridSolver> {
    await pacer.pause();
    const start = performance.now();
    this.current?.dispose();
    this.current = undefined;
    this.current = await GridSolver.create(this.scene, grid, this.machine, pacer);
    this.setupTime += performance.now() - start;
    return this.current;
  }

  /** The grid on which the model, scaled to this grid's error, falls by `gain`. None if it cannot be had. */
  private finerGrid(grid: Grid, loads: readonly Load[], gain: number): Grid | undefined {
    const { model } = this;
    if (!model) return undefined;
    const { grid: given, solver } = this.scene.problem;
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
      this.machine.checkFits(finer, solver);
      return finer;
    } catch (error) {
      if (error instanceof CapacityError) return undefined;
      throw error;
    }
  }
}

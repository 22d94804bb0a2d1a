import { Pacer } from '../../host/solver/pacer.js';
import { InputError } from '../errors.js';
import { checkPointSites } from '../forcing/point-site.js';
import { boxOf, type Grid } from '../grid.js';
import { checkProblem, type CheckedProblem } from '../problem/schema.js';
import type { Result } from '../result.js';
import { checkCoverage, holds, neededBox } from './coverage.js';
import { excitationOf, type Excitation } from './excitation.js';
import { chooseGrid, type ErrorModel } from './grid-choice.js';
import { GridSolver } from './grid-solver.js';
import type { Machine } from './machine.js';
import type { RunOptions, Solver, SolverChanges } from './options.js';
import { solveToAccuracy } from './refine-grid.js';
import { report } from './report.js';
import type { Scene } from './scene.js';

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
    if (Object.keys(changes).length === 0) return problem;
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
    const { machine } = this;
    const scene = { ...this.scene, problem };
    const excitation = excitationOf(problem.forcing, scene.physics);
    const first = await this.solverFor(excitation, pacer);
    const solverOn = (grid: Grid): Promise<GridSolver> => this.moveTo(grid, pacer);
    const task = { scene, machine, excitation, pacer, onProgress, model: this.model, solverOn };
    const run = await solveToAccuracy(task, first);

    const result = report(run);
    const [setup, total] = [this.setupTime, earlierSetup + performance.now() - start];
    this.setupTime = 0;
    return {
      ...result,
      seconds: { setup: setup / 1000, solve: run.answer.solveTime / 1000, total: total / 1000 },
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
}

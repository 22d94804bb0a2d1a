import { CapacityError } from '../../host/errors.js';
import { Pacer } from '../../host/solver/pacer.js';
import { InputError } from '../errors.js';
import { checkPointSites } from '../forcing/point-site.js';
import { gridKey, type Grid } from '../grid.js';
import { checkCoverage } from './coverage.js';
import { excitationOf, type Load } from './excitation.js';
import { chooseGrid, type GridChoice } from './grid-choice.js';
import { GridSolver } from './grid-solver.js';
import type { Machine } from './machine.js';
import type { RunOptions } from './options.js';
import { solveToAccuracy } from './refine-grid.js';
import type { Run } from './report.js';
import type { Scene } from './scene.js';

/** A first grid and two refinements of it. */
const MOST_GRIDS = 3;
/** A grid that so many solves in a row have not used is freed. */
const IDLE_SOLVES = 8;

/**
 * Solves one scene after another, and keeps what they share. A solve's grid depends on its scene and the loads
 * alone, never on what came before: so a sweep that is split or resumed gives the same rows.
 */
export class Series {
  /** By grid, the one last used last. */
  private readonly held = new Map<string, { readonly solver: GridSolver; readonly usedAt: number }>();
  private count = 0;
  private settings = '';
  private choice?: { readonly scene: Scene; readonly grid: GridChoice };

  constructor(private readonly machine: Machine) {}

  /**
   * Scenes that differ only in forcing, probes or output must share their `physics`, and `others` must be the same
   * for all of them: the loads that the grid should cover too, if it can. The run is valid until the next solve.
   */
  async solve(
    scene: Scene,
    others: readonly Load[],
    { signal, onProgress }: RunOptions,
  ): Promise<Run & { setupTime: number }> {
    const { machine } = this;
    const pacer = new Pacer(signal);
    const start = performance.now();
    onProgress?.({ stage: 'setup', iterations: 0, residual: 1, tolerance: scene.problem.solver.tolerance });
    this.count++;
    const settings = JSON.stringify(scene.problem.solver);
    if (settings !== this.settings) this.clear();
    this.settings = settings;

    const excitation = excitationOf(scene.problem.forcing, scene.physics);
    const { grid, model } = this.gridFor(scene, excitation.loads, others);
    checkCoverage(scene, excitation.loads, grid);
    checkPointSites(scene, excitation.points, grid.spacing);
    let setupTime = performance.now() - start;
    const solverOn = async (wanted: Grid): Promise<GridSolver> => {
      const from = performance.now();
      const solver = await this.solverOn(scene, wanted, pacer);
      setupTime += performance.now() - from;
      return solver;
    };
    const task = { scene, machine, excitation, pacer, onProgress, model, solverOn };
    const run = await solveToAccuracy(task, await solverOn(grid));
    return { ...run, setupTime };
  }

  /** Frees the machine too. */
  dispose(): void {
    this.clear();
    this.machine.dispose();
  }

  private clear(): void {
    for (const key of this.held.keys()) this.free(key);
  }

  private gridFor(scene: Scene, loads: readonly Load[], others: readonly Load[]): GridChoice {
    const { machine, choice } = this;
    const choose = (covered: readonly Load[]): GridChoice =>
      chooseGrid(scene, covered, machine.pool, (candidate) =>
        machine.checkFits(candidate, scene.problem.solver),
      );
    if (choice?.scene.physics === scene.physics) return choice.grid;
    try {
      const grid = choose(others);
      checkCoverage(scene, others, grid.grid);
      this.choice = { scene, grid };
      return grid;
    } catch (error) {
      if (others.length > 0 && (error instanceof InputError || error instanceof CapacityError))
        return choose(loads);
      throw error;
    }
  }

  private async solverOn(scene: Scene, grid: Grid, pacer: Pacer): Promise<GridSolver> {
    const key = gridKey(grid);
    let solver = this.held.get(key)?.solver;
    this.held.delete(key);
    for (const [other, { usedAt }] of this.held) {
      const solvers = [...this.held.values()].map((each) => each.solver);
      const crowded =
        solvers.length >= MOST_GRIDS ||
        !this.machine.hasRoomBeside(
          solvers.map((each) => ({ lattice: each.grid, layout: each.preconditioning.layout })),
          grid,
          scene.problem.solver,
        );
      if (crowded || usedAt < this.count - IDLE_SOLVES) this.free(other);
    }
    try {
      if (solver) await solver.follow(scene, pacer);
      else solver = await GridSolver.create(scene, grid, this.machine, pacer, true);
    } catch (error) {
      solver?.dispose();
      throw error;
    }
    this.held.set(key, { solver, usedAt: this.count });
    return solver;
  }

  private free(key: string): void {
    this.held.get(key)?.solver.dispose();
    this.held.delete(key);
  }
}

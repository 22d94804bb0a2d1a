import type { Coefficients } from '../../host/equation.js';
import { addScaled, extent, scaleInPlace } from '../../host/math/arrays.js';
import { abs, subtract } from '../../host/math/complex.js';
import { Engine } from '../../host/solver/engine.js';
import type { Pacer } from '../../host/solver/pacer.js';
import type { IterationOptions, Solution } from '../../host/solver/refinement.js';
import { WarmStart } from '../../host/solver/warm-start.js';
import { planSections, planWindow } from '../fields/output-plan.js';
import { ScatteredField } from '../fields/scattered.js';
import type { Grid } from '../grid.js';
import { ErrorCheck } from './error-check.js';
import { rightHandSide, type Excitation, type SurfaceField } from './excitation.js';
import type { Machine } from './machine.js';
import { Preconditioning } from './preconditioning.js';
import { discretise, type Discrete, type Scene } from './scene.js';
import { wavenumberRange } from './survey.js';

/** The default limit on Krylov steps: this many for each wavelength across the grid, and at least so many. */
const STEPS_A_WAVELENGTH = 200;
const LEAST_STEP_LIMIT = 1000;
const LEAST_TOLERANCE = 1e-12;
/** The solutions that a series keeps to start from. Each gains a digit or so, until the tolerance ends that. */
const REMEMBERED = 8;
/** A solution follows smoothly from those if they foretell it to this residual. Near a resonance they do not. */
const FORETOLD = 1e-4;
/** Two equations are far apart if the wave slips this many radians across the grid, or α moves by this factor. */
const [FAR_PHASE, FAR_RIGIDITY] = [2 * Math.PI, 1.3];

/** A scene's equation on a grid, and what follows from it. */
interface Setting {
  readonly equation: Discrete;
  readonly greatestWavenumber: number;
  readonly maxIterations: number;
  readonly stiffness: number;
}

function settingOf(scene: Scene, grid: Grid, machine: Machine, earlier?: Discrete): Setting {
  // An output that is too large is refused before the solve.
  planWindow(scene, grid);
  planSections(scene, grid);
  const equation = discretise(scene, grid, machine.pool, earlier);
  const [, greatestWavenumber] = wavenumberRange(scene, equation.plate.thickness, equation.plate.excess);
  const wavelengths =
    (Math.hypot(grid.nx, grid.ny) * Math.min(grid.spacing * greatestWavenumber, Math.PI)) / (2 * Math.PI);
  const maxIterations =
    scene.problem.solver.maxIterations ??
    Math.max(LEAST_STEP_LIMIT, Math.round(STEPS_A_WAVELENGTH * wavelengths));
  return {
    equation,
    greatestWavenumber,
    maxIterations,
    stiffness: extent(equation.coefficients.diagonal)[1],
  };
}

function areFar(a: Discrete, b: Discrete, { nx, ny, spacing }: Grid): boolean {
  const slip =
    abs(subtract(a.scene.physics.wavenumber, b.scene.physics.wavenumber)) * spacing * Math.hypot(nx, ny);
  const [one, other] = [a.coefficients.diagonal, b.coefficients.diagonal];
  return (
    slip > FAR_PHASE ||
    one.some((value, i) => value > FAR_RIGIDITY * other[i] || other[i] > FAR_RIGIDITY * value)
  );
}

/** A scene on one grid, ready for any forcing. */
export class GridSolver {
  private readonly check: ErrorCheck;

  private constructor(
    private setting: Setting,
    readonly machine: Machine,
    private readonly engine: Engine,
    readonly grid: Grid,
    readonly preconditioning: Preconditioning,
    private readonly warmStart?: WarmStart,
  ) {
    this.check = new ErrorCheck(machine, engine, grid, warmStart !== undefined);
  }

  /** In a series, each solve starts from the ones before it. */
  static async create(
    scene: Scene,
    grid: Grid,
    machine: Machine,
    pacer: Pacer,
    inSeries = false,
  ): Promise<GridSolver> {
    const { solver } = scene.problem;
    const setting = settingOf(scene, grid, machine);
    await pacer.pause();
    const longestCycle = Math.min(setting.maxIterations, solver.restart ?? Infinity);
    const engine = await Engine.create(setting.equation, {
      pool: machine.pool,
      device: machine.device,
      preconditioner: solver.preconditioner === 'none' ? 'none' : 'diagonal',
      restart: Math.min(longestCycle, machine.longestCycle(grid, solver)),
    });
    const preconditioning = new Preconditioning(machine, engine, grid, setting.equation, longestCycle);
    await preconditioning.start(pacer).catch((error: unknown) => {
      engine.dispose();
      throw error;
    });
    const room = Math.floor(machine.longestCycle(grid, solver, preconditioning.layout) / 8);
    const warmStart = inSeries ? new WarmStart(Math.min(REMEMBERED, room)) : undefined;
    return new GridSolver(setting, machine, engine, grid, preconditioning, warmStart);
  }

  get coefficients(): Coefficients {
    return this.setting.equation.coefficients;
  }

  get thickness(): Float64Array {
    return this.setting.equation.thickness;
  }

  /** In the ice where the waves are shortest, in rad/m. */
  get greatestWavenumber(): number {
    return this.setting.greatestWavenumber;
  }

  get maxIterations(): number {
    return this.setting.maxIterations;
  }

  /** The greatest α/α0. Stiff ice dominates ‖f‖, so the fields' error can be this many times the residual. */
  get stiffness(): number {
    return this.setting.stiffness;
  }

  private get scene(): Scene {
    return this.setting.equation.scene;
  }

  /** Moves to a scene with another wave, ice or water. Nearby, the factor and the last solutions still serve. */
  async follow(scene: Scene, pacer: Pacer): Promise<void> {
    if (scene.physics === this.scene.physics) return;
    const earlier = this.setting.equation;
    this.setting = settingOf(scene, this.grid, this.machine, earlier);
    const { equation } = this.setting;
    await pacer.pause();
    await this.engine.load(equation);
    const far = areFar(earlier, equation, this.grid);
    this.warmStart?.moved(far);
    await this.preconditioning.follow(equation, far, pacer);
  }

  /** α at the nodes, in N·m. */
  rigidity(): Float64Array {
    return scaleInPlace(this.coefficients.diagonal.slice(), this.scene.physics.medium.alpha);
  }

  /** Goes past a tolerance that was meant to serve the accuracy, where stiff ice needs that. */
  async solve(excitation: Excitation, options: IterationOptions): Promise<Solution> {
    const { accuracy } = this.scene.problem.solver;
    const needed = Math.max(accuracy / this.stiffness, LEAST_TOLERANCE);
    const tolerance = Math.min(options.tolerance, options.tolerance > accuracy / 100 ? 1 : needed);
    const rhs = rightHandSide(excitation, this.grid, this.coefficients);
    const guess = (await this.warmStart?.guess(this.engine.applyExact, rhs, options.guess)) ?? options.guess;
    const solution = await this.preconditioning.solve(rhs, { ...options, tolerance, guess });
    if (options.guess || solution.startResidual > FORETOLD) this.check.jumped();
    if (!(solution.residual <= options.tolerance)) return solution;
    this.warmStart?.remember(solution.density, addScaled(rhs.slice(), solution.defect, -1));
    return { ...solution, stopReason: 'converged' };
  }

  radiate(density: Float64Array): ScatteredField {
    return new ScatteredField(
      this.engine.cpu,
      this.machine.pool,
      this.grid,
      this.scene.physics.medium,
      density,
    );
  }

  /** See `ErrorCheck`. */
  estimateError(
    excitation: Excitation,
    solution: Solution,
    total: SurfaceField,
    options: Omit<IterationOptions, 'tolerance'>,
  ): Promise<number | undefined> {
    return this.check.estimate(this.scene, excitation, solution, total, options);
  }

  dispose(): void {
    this.check.dispose();
    this.engine.dispose();
  }
}

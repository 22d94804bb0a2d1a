import type { Coefficients } from '../../host/equation.js';
import { extent, peakMagnitude, scaleInPlace } from '../../host/math/arrays.js';
import { norm } from '../../host/math/complex.js';
import { Engine } from '../../host/solver/engine.js';
import { ErrorEstimator, finerLattice, subsample } from '../../host/solver/error-estimate.js';
import type { Pacer } from '../../host/solver/pacer.js';
import type { IterationOptions, Solution } from '../../host/solver/refinement.js';
import { planSections, planWindow } from '../fields/output-plan.js';
import { ScatteredField } from '../fields/scattered.js';
import type { Grid } from '../grid.js';
import type { Excitation, SurfaceField } from './excitation.js';
import type { Machine } from './machine.js';
import { Preconditioning } from './preconditioning.js';
import { discretise, type Scene } from './scene.js';
import { wavenumberRange } from './survey.js';

/** The default limit on Krylov steps: this many for each wavelength across the grid, and at least so many. */
const STEPS_A_WAVELENGTH = 200;
const LEAST_STEP_LIMIT = 1000;
/** The error estimate needs only its leading digit. */
const ESTIMATE_TOLERANCE = 0.05;
const LEAST_TOLERANCE = 1e-12;

function rightHandSide(excitation: Excitation, grid: Grid, coefficients: Coefficients): Float64Array {
  const rhs = new Float64Array(2 * grid.nx * grid.ny);
  excitation.addRightHandSide(rhs, grid, coefficients);
  return rhs;
}

/** A scene on one grid, ready for any forcing. */
export class GridSolver {
  private check?: { grid: Grid; coefficients: Coefficients; estimator: ErrorEstimator };

  private constructor(
    private readonly scene: Scene,
    private readonly machine: Machine,
    private readonly engine: Engine,
    readonly coefficients: Coefficients,
    readonly grid: Grid,
    readonly thickness: Float64Array,
    /** In the ice where the waves are shortest, in rad/m. */
    readonly greatestWavenumber: number,
    readonly maxIterations: number,
    readonly preconditioning: Preconditioning,
  ) {}

  static async create(scene: Scene, grid: Grid, machine: Machine, pacer: Pacer): Promise<GridSolver> {
    const { solver } = scene.problem;
    // An output that is too large is refused before the solve.
    planWindow(scene, grid);
    planSections(scene, grid);
    const equation = discretise(scene, grid, machine.pool);
    const { thickness, plate, coefficients } = equation;
    await pacer.pause();
    const [, wavenumber] = wavenumberRange(scene, plate.thickness, plate.excess);
    const wavelengths =
      (Math.hypot(grid.nx, grid.ny) * Math.min(grid.spacing * wavenumber, Math.PI)) / (2 * Math.PI);
    const limit =
      solver.maxIterations ?? Math.max(LEAST_STEP_LIMIT, Math.round(STEPS_A_WAVELENGTH * wavelengths));
    const longestCycle = Math.min(limit, solver.restart ?? Infinity);
    const engine = await Engine.create(equation, {
      pool: machine.pool,
      device: machine.device,
      preconditioner: solver.preconditioner === 'none' ? 'none' : 'diagonal',
      restart: Math.min(longestCycle, machine.longestCycle(grid, solver)),
    });
    const preconditioning = new Preconditioning(scene, machine, engine, grid, equation, longestCycle);
    await preconditioning.start(pacer).catch((error: unknown) => {
      engine.dispose();
      throw error;
    });
    return new GridSolver(
      scene,
      machine,
      engine,
      coefficients,
      grid,
      thickness,
      wavenumber,
      limit,
      preconditioning,
    );
  }

  /** The greatest α/α0. Stiff ice dominates ‖f‖, so the fields' error can be this many times the residual. */
  get stiffness(): number {
    return extent(this.coefficients.diagonal)[1];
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
    const solution = await this.preconditioning.solve(rhs, { ...options, tolerance });
    return solution.residual <= options.tolerance ? { ...solution, stopReason: 'converged' } : solution;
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

  /**
   * The error that the grid and the iteration leave, relative to the total fields: the worse of φ and ∂φ/∂z, in the greatest and the
   * root-mean-square sense. None where the finer grid that measures it does not fit.
   */
  async estimateError(
    excitation: Excitation,
    solution: Solution,
    total: SurfaceField,
    options: Omit<IterationOptions, 'tolerance'>,
  ): Promise<number | undefined> {
    const { scene, machine, grid } = this;
    if (!this.check) {
      if (!machine.fitsEstimate(grid, scene.problem.solver)) return undefined;
      const finer = { ...grid, ...finerLattice(grid) };
      const equation = discretise(scene, finer, machine.pool);
      const estimator = new ErrorEstimator(machine.pool, grid, equation);
      this.check = { grid: finer, coefficients: equation.coefficients, estimator };
    }
    const fineRhs = rightHandSide(excitation, this.check.grid, this.check.coefficients);
    const solveRoughly = async (rhs: Float64Array): Promise<Float64Array> =>
      (await this.engine.solve(rhs, { ...options, tolerance: ESTIMATE_TOLERANCE })).density;
    const errors = await this.check.estimator.errors(this.engine, solveRoughly, solution, fineRhs);
    const ratios = [total.potential, total.velocity].flatMap((field, i) => {
      const sampled = subsample(field, grid, 3);
      return [norm, peakMagnitude].map((size) => size(errors[i]) / Math.max(size(sampled), Number.MIN_VALUE));
    });
    return Math.min(1, Math.max(...ratios));
  }

  dispose(): void {
    this.check?.estimator.dispose();
    this.engine.dispose();
  }
}

import { peakMagnitude } from '../../host/math/arrays.js';
import { norm } from '../../host/math/complex.js';
import type { Engine } from '../../host/solver/engine.js';
import { ErrorEstimator, finerLattice, subsample } from '../../host/solver/error-estimate.js';
import { ErrorDrift, ErrorTrend, ripple } from '../../host/solver/error-trend.js';
import type { IterationOptions, Solution } from '../../host/solver/refinement.js';
import type { Grid } from '../grid.js';
import { rightHandSide, type Excitation, type SurfaceField } from './excitation.js';
import type { Machine } from './machine.js';
import type { Physics } from './physics.js';
import { discretise, type Discrete, type Scene } from './scene.js';

/** The error estimate needs only its leading digit. */
const ESTIMATE_TOLERANCE = 0.05;

/** Measures the error of a grid's solutions on a finer grid, which it sets up when first asked. */
export class ErrorCheck {
  private readonly finer: Grid;
  private trend?: { readonly physics: Physics; readonly errors: ErrorTrend };
  private drift = new ErrorDrift();
  private held?: { equation: Discrete; readonly estimator: ErrorEstimator };

  constructor(
    private readonly machine: Machine,
    private readonly engine: Engine,
    private readonly grid: Grid,
    /** Whether it may infer an error from those of earlier solutions. */
    private readonly infers: boolean,
  ) {
    this.finer = { ...grid, ...finerLattice(grid) };
  }

  /**
   * The error that the grid and the iteration leave, relative to the total fields: the worse of φ and ∂φ/∂z, in
   * the greatest and the root-mean-square sense. None where the finer grid does not fit.
   */
  async estimate(
    scene: Scene,
    excitation: Excitation,
    solution: Solution,
    total: SurfaceField,
    options: Omit<IterationOptions, 'tolerance'>,
  ): Promise<number | undefined> {
    const measure = (): Promise<number | undefined> =>
      this.measure(scene, excitation, solution, total, options);
    if (!this.infers || solution.stopReason !== 'converged') return measure();
    const { physics, problem } = scene;
    if (this.trend?.physics !== physics) this.trend = { physics, errors: new ErrorTrend() };
    const histories = excitation.plane ? [this.trend.errors, this.drift] : [this.drift];
    const sign = ripple(solution.density, this.grid) / peakMagnitude(total.velocity);
    for (const history of histories) {
      const inferred = history.infer(sign, problem.solver.accuracy);
      if (inferred !== undefined) return inferred;
    }
    const measured = await measure();
    if (measured !== undefined) for (const history of histories) history.record(sign, measured);
    return measured;
  }

  /** Says that the next solution does not follow smoothly from the last. */
  jumped(): void {
    this.drift = new ErrorDrift();
  }

  dispose(): void {
    this.held?.estimator.dispose();
  }

  private async measure(
    scene: Scene,
    excitation: Excitation,
    solution: Solution,
    total: SurfaceField,
    options: Omit<IterationOptions, 'tolerance'>,
  ): Promise<number | undefined> {
    const { machine, engine, grid, finer } = this;
    if (!this.held) {
      if (!machine.fitsEstimate(grid, scene.problem.solver)) return undefined;
      const equation = discretise(scene, finer, machine.pool);
      this.held = { equation, estimator: new ErrorEstimator(machine.pool, grid, equation) };
    } else if (this.held.equation.scene.physics !== scene.physics) {
      this.held.equation = discretise(scene, finer, machine.pool, this.held.equation);
      this.held.estimator.load(this.held.equation);
    }
    const fineRhs = rightHandSide(excitation, finer, this.held.equation.coefficients);
    const solveRoughly = (rhs: Float64Array): Promise<Solution> =>
      engine.solve(rhs, { ...options, tolerance: ESTIMATE_TOLERANCE });
    const errors = await this.held.estimator.errors(engine, solveRoughly, solution, fineRhs);
    const ratios = [total.potential, total.velocity].flatMap((field, i) => {
      const sampled = subsample(field, grid, 3);
      return [norm, peakMagnitude].map((size) => size(errors[i]) / Math.max(size(sampled), Number.MIN_VALUE));
    });
    return Math.min(1, Math.max(...ratios));
  }
}

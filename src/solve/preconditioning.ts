import { CapacityError, SingularError } from '../../host/errors.js';
import type { Engine } from '../../host/solver/engine.js';
import type { Pacer } from '../../host/solver/pacer.js';
import type { IterationOptions, Solution } from '../../host/solver/refinement.js';
import type { Grid } from '../grid.js';
import type { Summary } from '../result.js';
import { diagonalSteps, factorSeconds, iterationSeconds } from './effort.js';
import type { Machine } from './machine.js';
import type { Discrete, Scene } from './scene.js';
import { sparseLayouts, sparsePlan, strongerLayout, type SparseLayout } from './sparse-plan.js';

/** What a sound sparse preconditioner takes, and how long any is given before it is judged. */
const SPARSE_STEPS = 18;
const TRIAL_STEPS = 30;
/** How long the factor of an earlier equation is given. */
const STALE_TRIAL_STEPS = 6;
/** The prediction for the diagonal preconditioner errs low more often than high. */
const SPARSE_FAVOUR = 1.5;

/** The steps left to the tolerance, at the rate of the latter half of these residuals. */
function stepsLeft(residuals: readonly number[], tolerance: number): number {
  const [half, last] = [residuals.length >> 1, residuals[residuals.length - 1]];
  const rate = Math.log(residuals[half] / last) / (residuals.length - 1 - half);
  return rate > 0 ? Math.log(last / tolerance) / rate : Infinity;
}

/** Chooses an engine's preconditioner, and changes it when the iteration shows that another would pay. */
export class Preconditioning {
  /** Each fallback, for the user. */
  readonly warnings: string[] = [];
  /** That of the sparse preconditioner in use. */
  layout?: SparseLayout;
  /** What to change to, should the iteration be slow. */
  private next?: SparseLayout;
  /** The modelled time that earlier solves lost by going without `next`. */
  private regret = 0;
  private expectedSteps = 0;
  /** While the factor is an earlier equation's: the steps that solves have taken beyond the quickest of them. */
  private stale?: { fewestSteps: number; lostSteps: number };

  constructor(
    private readonly machine: Machine,
    private readonly engine: Engine,
    private readonly grid: Grid,
    private equation: Discrete,
    private readonly longestCycle: number,
  ) {}

  private get scene(): Scene {
    return this.equation.scene;
  }

  get kind(): Summary['preconditioner'] {
    if (this.layout) return 'sparse';
    return this.scene.problem.solver.preconditioner === 'none' ? 'none' : 'diagonal';
  }

  /** Builds the sparse preconditioner if it is asked for or is expected to pay. */
  async start(pacer: Pacer): Promise<void> {
    const { scene, grid, equation } = this;
    const asked = scene.problem.solver.preconditioner;
    if (asked !== 'auto' && asked !== 'sparse') return;
    this.expectedSteps = diagonalSteps(scene, grid, equation.plate);
    if (asked === 'auto' && this.expectedSteps === 0) return;
    const layouts = sparseLayouts(scene, grid, equation.plate);
    const fitting = layouts.filter((layout) => this.fits(layout));
    const pays = (layout: SparseLayout): boolean =>
      asked === 'sparse' || SPARSE_FAVOUR * this.seconds(this.expectedSteps) > this.price(layout);
    if (layouts.length === 0 || !pays(layouts[0])) {
      this.next = fitting[0];
      return;
    }
    for (const layout of fitting) if (await this.build(layout, pacer)) break;
    if (!this.layout)
      this.warnings.push(
        'The sparse preconditioner could not be built in the memory at hand, so the slower diagonal one was used.',
      );
    else if (this.layout !== layouts[0])
      this.warnings.push(
        'The sparse preconditioner was shrunk to fit in memory, which takes more iterations.',
      );
  }

  /** Takes the engine's new equation. A factor is kept if that is not `far` off, until it has lost its own price. */
  async follow(equation: Discrete, far: boolean, pacer: Pacer): Promise<void> {
    this.equation = equation;
    const { layout, stale } = this;
    const isSpent = layout && stale && this.seconds(stale.lostSteps, layout) > factorSeconds(layout);
    if (far || isSpent) await this.renew(pacer);
    else if (layout) this.stale ??= { fewestSteps: Infinity, lostSteps: 0 };
  }

  async solve(rhs: Float64Array, options: IterationOptions): Promise<Solution> {
    const { tolerance, maxIterations, pacer, onStep } = options;
    if (this.next && this.regret > factorSeconds(this.next)) await this.change(pacer);
    let residuals: number[] = [];
    let slow = false;
    const solution = await this.engine.solve(rhs, {
      ...options,
      onStep: (steps, residual) => {
        residuals.push(residual);
        const { layout, stale } = this;
        if (residuals.length >= (stale ? STALE_TRIAL_STEPS : TRIAL_STEPS)) {
          const left = stepsLeft(residuals, tolerance);
          slow ||=
            layout && stale
              ? steps + left > maxIterations || this.seconds(left, layout) > this.price(layout)
              : this.isSlow(residuals.length, left);
        }
        return (onStep?.(steps, residual) ?? true) && !slow;
      },
      recover: async (stalled) => {
        if (!(slow || stalled) || !(this.next ?? this.layout)) return false;
        await (this.stale ? this.renew(pacer) : this.change(pacer));
        [residuals, slow] = [[], false];
        return true;
      },
    });
    if (this.stale) {
      this.stale.fewestSteps = Math.min(this.stale.fewestSteps, residuals.length);
      this.stale.lostSteps += residuals.length - this.stale.fewestSteps;
    } else if (this.next)
      this.regret += Math.max(
        0,
        this.seconds(residuals.length, this.layout) - this.seconds(SPARSE_STEPS, this.next),
      );
    return solution;
  }

  /** A change must be cheaper than going on, and not much dearer than all that was spent so far. */
  private isSlow(taken: number, left: number): boolean {
    const { layout, next, expectedSteps } = this;
    if (!next) return layout !== undefined && Math.min(taken, left) > 2 * expectedSteps;
    const [spent, price] = [this.seconds(taken, layout), this.price(next)];
    return spent > price / 4 && this.seconds(taken + left, layout) - spent > price;
  }

  /** Chooses afresh, for the equation as it now is. */
  private async renew(pacer: Pacer): Promise<void> {
    if (this.layout) this.release();
    this.next = undefined;
    this.warnings.length = this.regret = 0;
    await this.start(pacer);
  }

  /** Goes to `next` or, failing that, to the diagonal preconditioner for good. */
  private async change(pacer: Pacer): Promise<void> {
    const { layout, next } = this;
    if (next && (await this.build(next, pacer))) return;
    this.release();
    if (layout)
      this.warnings.push('The sparse preconditioner stalled, so the solve went on with the diagonal one.');
  }

  private async build(layout: SparseLayout, pacer: Pacer): Promise<boolean> {
    const { scene, grid, equation } = this;
    const { next } = this;
    this.release();
    try {
      await this.engine.useSparse(sparsePlan(scene, grid, equation, layout), this.restart(layout), pacer);
    } catch (error) {
      if (error instanceof CapacityError || error instanceof SingularError) return false;
      this.next = next;
      throw error;
    }
    const stronger = strongerLayout(scene, grid, equation.plate, layout);
    [this.layout, this.next, this.regret] = [
      layout,
      stronger && this.fits(stronger) ? stronger : undefined,
      0,
    ];
    return true;
  }

  private release(): void {
    this.layout = this.next = this.stale = undefined;
    this.engine.useDiagonal(this.restart());
  }

  private restart(layout?: SparseLayout): number {
    return Math.min(
      this.longestCycle,
      this.machine.longestCycle(this.grid, this.scene.problem.solver, layout),
    );
  }

  private fits(layout: SparseLayout): boolean {
    return this.machine.fitsSparse(this.grid, this.scene.problem.solver, layout);
  }

  private seconds(steps: number, layout?: SparseLayout): number {
    return iterationSeconds(this.machine.processor, this.grid, steps, layout);
  }

  /** The time to build a sparse preconditioner and solve with it. */
  private price(layout: SparseLayout): number {
    return factorSeconds(layout) + this.seconds(SPARSE_STEPS, layout);
  }
}

import { addScaled, scaleInPlace } from '../math/arrays.js';
import { norm } from '../math/complex.js';
import type { Backend, KrylovBasis, Preconditioner } from './backend.js';
import { HessenbergLeastSquares } from './hessenberg.js';

export interface CycleOptions {
  /** The factor by which to reduce the residual. */
  readonly reduction: number;
  readonly maxSteps: number;
  /** Hears of each step's estimated reduction. It may throw to cancel, or return false to end the cycle. */
  readonly onStep: (reduction: number) => Promise<boolean>;
}

/** An approximate inverse of the operator, in whatever precision its back end has. */
export interface InnerSolver {
  readonly epsilon: number;
  /** One cycle on A x = rhs from x = 0. */
  cycle(rhs: Float64Array, options: CycleOptions): Promise<Float64Array>;
}

/** A Richardson step is trusted to leave no more than this times what the last one would have, and that at most. */
const [RICHARDSON_MARGIN, WEAKEST_RICHARDSON] = [1.15, 0.6];
/** It is weighed only this near the goal. */
const RICHARDSON_REACH = 30;

/** Whether y + r in place of y, which takes no product, should reach the goal. It does where A M⁻¹ is near 1. */
function richardsonSuffices(hessenberg: HessenbergLeastSquares, reduction: number): boolean {
  const needed = reduction / hessenberg.residual;
  if (hessenberg.size < 2 || needed >= 1 || needed < 1 / RICHARDSON_REACH) return false;
  return RICHARDSON_MARGIN * hessenberg.richardsonGain() <= Math.min(needed, WEAKEST_RICHARDSON);
}

/** Right-preconditioned GMRES on a back end, with a workspace that every solve reuses. */
export class Gmres<V> implements InnerSolver {
  readonly epsilon: number;
  private basis: KrylovBasis<V>;
  /** The vectors M⁻¹ v_j, where roundoff keeps M⁻¹ from being linear. */
  private directions?: KrylovBasis<V>;
  private readonly vector: V;
  private readonly preconditioned: V;

  /** A cycle takes at most `restart` steps. The preconditioner is disposed with this. */
  constructor(
    private readonly backend: Backend<V>,
    private restart: number,
    private preconditioner?: Preconditioner<V>,
  ) {
    this.epsilon = backend.epsilon;
    this.basis = backend.createBasis(restart + 1);
    this.vector = backend.createVector();
    this.preconditioned = backend.createVector();
  }

  async cycle(rhs: Float64Array, { reduction, maxSteps, onStep }: CycleOptions): Promise<Float64Array> {
    const size = this.uploadUnit(rhs);
    this.basis.start(this.vector);
    const hessenberg = new HessenbergLeastSquares();
    const limit = Math.min(maxSteps, this.restart);
    let [going, endsFree] = [true, false];
    while (going && !endsFree && hessenberg.size < limit && hessenberg.residual > reduction) {
      const batch = Math.min(limit - hessenberg.size, this.stepsToQueue(hessenberg, reduction));
      for (let step = 0; step < batch; step++) {
        this.basis.load(hessenberg.size + step, this.vector);
        this.extendBasis(hessenberg.size + step);
      }
      for (const column of await this.basis.readColumns()) {
        const sound = hessenberg.append(column);
        if (!(await onStep(hessenberg.residual))) going = false;
        if (!sound) {
          going = false;
          break;
        }
      }
      endsFree = going && !this.preconditioner?.inexact && richardsonSuffices(hessenberg, reduction);
    }
    if (hessenberg.size === 0) return new Float64Array(rhs.length);
    if (this.preconditioner?.inexact && this.directions) {
      this.directions.combine(hessenberg.solution(), this.vector);
      return scaleInPlace(await this.backend.download(this.vector), size);
    }
    let weights = hessenberg.solution();
    if (endsFree) weights = addScaled(hessenberg.residualVector(), Float64Array.of(...weights, 0, 0));
    this.basis.combine(weights, this.vector);
    return this.downloadPreconditioned(size);
  }

  /** Between cycles: frees the basis and the preconditioner, and goes on with these. */
  reconfigure(restart: number, preconditioner: Preconditioner<V>): void {
    this.dispose();
    this.basis = this.backend.createBasis(restart + 1);
    this.restart = restart;
    this.preconditioner = preconditioner;
  }

  dispose(): void {
    this.basis.dispose();
    this.directions?.dispose();
    this.directions = undefined;
    this.preconditioner?.dispose();
  }

  private extendBasis(index: number): void {
    const { backend, vector, preconditioned, preconditioner } = this;
    preconditioner?.apply(vector, preconditioned);
    if (preconditioner?.inexact)
      (this.directions ??= backend.createBasis(this.restart)).store?.(index, preconditioned);
    const [input, output] = preconditioner ? [preconditioned, vector] : [vector, preconditioned];
    backend.applyOperator(input, output);
    this.basis.extend(output);
  }

  /** Half of the steps that the mean rate so far predicts, so that a batch seldom overshoots. */
  private stepsToQueue({ size, residual }: HessenbergLeastSquares, reduction: number): number {
    const left =
      size === 0 ? 4 : (size * Math.log(reduction / residual)) / Math.log(Math.min(residual, 0.999));
    return Math.max(1, Math.min(this.backend.stepsPerRead, Math.round(left / 2)));
  }

  /** Vectors travel with unit norm, which keeps float32 in range. Returns the norm taken out. */
  private uploadUnit(values: Float64Array): number {
    const size = norm(values);
    this.backend.upload(scaleInPlace(values.slice(), size > 0 ? 1 / size : 0), this.vector);
    return size;
  }

  private async downloadPreconditioned(size: number): Promise<Float64Array> {
    this.preconditioner?.apply(this.vector, this.preconditioned);
    const values = await this.backend.download(this.preconditioner ? this.preconditioned : this.vector);
    return scaleInPlace(values, size);
  }
}

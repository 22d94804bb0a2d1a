import type { Equation } from '../equation.js';
import type { Backend, KrylovBasis } from '../solver/backend.js';
import { CpuBasis } from './basis.js';
import { Convolution, type Filter } from './convolution.js';
import type { ThreadPool } from './threads.js';

export type { Filter };

/** Interleaved values. They stay outside the arenas: a copy in or out costs little beside any kernel. */
export type CpuVector = Float64Array;

/** The equation in float64, by WebAssembly SIMD on a pool of threads. */
export class CpuBackend implements Backend<CpuVector> {
  readonly epsilon = Number.EPSILON / 2;
  readonly stepsPerRead = 1;
  private readonly convolution: Convolution;
  /** α/α0. */
  diagonal: Float64Array;
  private readonly bases: CpuBasis[] = [];

  constructor(
    private readonly pool: ThreadPool,
    equation: Equation,
  ) {
    this.convolution = new Convolution(pool, equation);
    this.diagonal = equation.coefficients.diagonal;
  }

  /** Takes another equation of the same sizes and quadrature. */
  load(equation: Equation): void {
    this.convolution.load(equation);
    this.diagonal = equation.coefficients.diagonal;
  }

  createVector(): CpuVector {
    return new Float64Array(2 * this.diagonal.length);
  }

  /** A vector's interleaved values, without a copy. */
  view(vector: CpuVector): Float64Array {
    return vector;
  }

  upload(values: Float64Array, into: CpuVector): void {
    into.set(values);
  }

  download(vector: CpuVector): Promise<Float64Array> {
    return Promise.resolve(vector.slice());
  }

  applyOperator(input: CpuVector, output: CpuVector): void {
    this.convolution.apply(input, output);
  }

  divideByDiagonal(input: CpuVector, output: CpuVector): void {
    const { diagonal } = this;
    for (let i = 0; i < diagonal.length; i++) {
      const inverse = 1 / diagonal[i];
      output[2 * i] = input[2 * i] * inverse;
      output[2 * i + 1] = input[2 * i + 1] * inverse;
    }
  }

  /**
   * Each filter applied to the density, on the nodes −margin to n + margin − 1 along both axes of the
   * padded, periodic result. The margin is at most 32.
   */
  convolve(density: Float64Array, filters: readonly Filter[], margin: number): Float64Array[] {
    return this.convolution.convolve(density, filters, margin);
  }

  createBasis(capacity: number): KrylovBasis<CpuVector> {
    const basis = new CpuBasis(this.pool, 2 * this.diagonal.length, capacity);
    this.bases.push(basis);
    return basis;
  }

  dispose(): void {
    for (const basis of this.bases.splice(0)) basis.dispose();
    this.convolution.dispose();
  }
}

import { CpuBackend } from '../cpu/backend.js';
import { factorise } from '../cpu/sparse/factor.js';
import { CpuSparsePreconditioner } from '../cpu/sparse/preconditioner.js';
import type { ThreadPool } from '../cpu/threads.js';
import type { Equation } from '../equation.js';
import type { GpuDevice } from '../gpu/device.js';
import type { SparsePlan } from '../sparse/plan.js';
import type { Backend, Preconditioner } from './backend.js';
import { Gmres, type InnerSolver } from './gmres.js';
import type { Pacer } from './pacer.js';
import { refine, type IterationOptions, type Solution } from './refinement.js';

export interface EngineOptions {
  readonly pool: ThreadPool;
  /** Where GMRES runs. Without one it runs on the CPU. */
  readonly device?: GpuDevice;
  readonly preconditioner: 'none' | 'diagonal';
  readonly restart: number;
}

/** A function that applies a back end's operator to plain arrays. */
export function arrayOperator<V>(backend: Backend<V>): (density: Float64Array) => Promise<Float64Array> {
  const [input, output] = [backend.createVector(), backend.createVector()];
  return (density) => {
    backend.upload(density, input);
    backend.applyOperator(input, output);
    return backend.download(output);
  };
}

function diagonalPreconditioner<V>(backend: Backend<V>): Preconditioner<V> {
  return {
    apply: (input, output) => {
      backend.divideByDiagonal(input, output);
    },
    dispose: () => undefined,
  };
}

/** GMRES on some back end, with the preconditioners that it can change to. */
interface Iteration {
  readonly gmres: InnerSolver;
  useDiagonal(restart: number): void;
  useSparse(plan: SparsePlan, restart: number, pacer: Pacer): Promise<void>;
  dispose(): void;
}

function iterationOn<V>(
  backend: Backend<V>,
  { preconditioner, restart }: EngineOptions,
  buildSparse: (plan: SparsePlan, pacer: Pacer) => Promise<Preconditioner<V>>,
): Iteration {
  const diagonal = diagonalPreconditioner(backend);
  const gmres = new Gmres(backend, restart, preconditioner === 'none' ? undefined : diagonal);
  return {
    gmres,
    useDiagonal: (steps) => gmres.reconfigure(steps, diagonal),
    useSparse: async (plan, steps, pacer) => gmres.reconfigure(steps, await buildSparse(plan, pacer)),
    dispose: () => gmres.dispose(),
  };
}

/** One discrete equation, ready for any number of right-hand sides. */
export class Engine {
  /** A μ, in float64. */
  readonly applyExact: (density: Float64Array) => Promise<Float64Array>;

  private constructor(
    /** The float64 operator. */
    readonly cpu: CpuBackend,
    private readonly iteration: Iteration,
    private readonly gpu?: { load(equation: Equation): Promise<void>; dispose(): void },
  ) {
    this.applyExact = arrayOperator(cpu);
  }

  static async create(equation: Equation, options: EngineOptions): Promise<Engine> {
    const { pool, device } = options;
    const cpu = new CpuBackend(pool, equation);
    if (!device) {
      const iteration = iterationOn(cpu, options, (plan, pacer) =>
        CpuSparsePreconditioner.create(pool, plan, cpu.diagonal, pacer),
      );
      return new Engine(cpu, iteration);
    }
    try {
      const { GpuBackend } = await import('../gpu/backend.js');
      const gpu = await GpuBackend.create(device, equation);
      const iteration = iterationOn(gpu, options, async (plan, pacer) => {
        const { GpuSparsePreconditioner } = await import('../gpu/sparse/preconditioner.js');
        const factor = await factorise(pool, plan.matrix, pacer);
        return GpuSparsePreconditioner.create(gpu, plan, factor, pacer).finally(() => factor.dispose());
      });
      return new Engine(cpu, iteration, gpu);
    } catch (error) {
      cpu.dispose();
      throw error;
    }
  }

  /** Between solves: takes another equation of the same sizes and quadrature, and keeps the preconditioner. */
  async load(equation: Equation): Promise<void> {
    this.cpu.load(equation);
    await this.gpu?.load(equation);
  }

  /** Between cycles: frees the basis and any factor, and goes on with the diagonal preconditioner. */
  useDiagonal(restart: number): void {
    this.iteration.useDiagonal(restart);
  }

  /** Between cycles: factors the plan's matrix, and goes on with it. */
  useSparse(plan: SparsePlan, restart: number, pacer: Pacer): Promise<void> {
    return this.iteration.useSparse(plan, restart, pacer);
  }

  solve(rhs: Float64Array, options: IterationOptions): Promise<Solution> {
    return refine(this.iteration.gmres, this.applyExact, rhs, options);
  }

  dispose(): void {
    this.iteration.dispose();
    this.gpu?.dispose();
    this.cpu.dispose();
  }
}

import { CpuBackend } from '../cpu/backend.js';
import type { ThreadPool } from '../cpu/threads.js';
import type { Equation } from '../equation.js';
import type { GpuDevice } from '../gpu/device.js';
import type { Backend, Preconditioner } from './backend.js';
import { Gmres, type InnerSolver } from './gmres.js';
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

/** One discrete equation, ready for any number of right-hand sides. */
export class Engine {
  private readonly applyExact: (density: Float64Array) => Promise<Float64Array>;

  private constructor(
    /** The float64 operator. */
    readonly cpu: CpuBackend,
    private readonly inner: InnerSolver,
    private readonly owned: { dispose(): void }[],
  ) {
    this.applyExact = arrayOperator(cpu);
  }

  static async create(equation: Equation, options: EngineOptions): Promise<Engine> {
    const cpu = new CpuBackend(options.pool, equation);
    const owned: { dispose(): void }[] = [cpu];
    const gmresOn = <V>(backend: Backend<V>): InnerSolver => {
      const preconditioner = options.preconditioner === 'none' ? undefined : diagonalPreconditioner(backend);
      const gmres = new Gmres(backend, options.restart, preconditioner);
      owned.unshift(gmres);
      return gmres;
    };
    try {
      if (!options.device) return new Engine(cpu, gmresOn(cpu), owned);
      const { GpuBackend } = await import('../gpu/backend.js');
      const gpu = await GpuBackend.create(options.device, equation);
      owned.unshift(gpu);
      return new Engine(cpu, gmresOn(gpu), owned);
    } catch (error) {
      for (const part of owned) part.dispose();
      throw error;
    }
  }

  solve(rhs: Float64Array, options: IterationOptions): Promise<Solution> {
    return refine(this.inner, this.applyExact, rhs, options);
  }

  dispose(): void {
    for (const part of this.owned.splice(0)) part.dispose();
  }
}

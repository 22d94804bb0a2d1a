import { checkCpuCapacity, cpuBytes } from '../../host/cpu/capacity.js';
import { ThreadPool } from '../../host/cpu/threads.js';
import type { Lattice } from '../../host/equation.js';
import { CapacityError, DeviceError } from '../../host/errors.js';
import { checkGpuCapacity, gpuBasisBudget, gpuBytes } from '../../host/gpu/capacity.js';
import type { GpuDevice } from '../../host/gpu/device.js';
import { gpuSparseBytes } from '../../host/gpu/sparse/capacity.js';
import { finerLattice } from '../../host/solver/error-estimate.js';
import { InputError } from '../errors.js';
import type { Platform } from '../platform.js';
import type { CheckedProblem } from '../problem/schema.js';
import { costOf, type Processor } from './effort.js';
import type { BackendChoice } from './options.js';
import type { SparseLayout } from './sparse-plan.js';

type SolverSettings = CheckedProblem['solver'];

/** Bytes a node in plain arrays: the coefficients, the working vectors and the result's fields. */
const HOST_BYTES = 360;
/** Bytes a node of one multiplier table. */
const TABLE_BYTES = 18;
/** GMRES that restarts sooner than this is of little use. */
const LEAST_BASIS = 20;
/** Past this, sizes are not even worked out. */
const MOST_NODES_A_SIDE = 1e6;
/** More threads than this only contend for memory. */
const MOST_THREADS = 16;

/** Each solve plans as if it had the machine to itself, so together they may take only this share of it. */
const KEPT_SHARE = 0.5;

const gibibytes = (bytes: number): string => `${Number((bytes / 2 ** 30).toPrecision(3))} GiB`;

/** The threads and the device that solves run on, and what fits in their memory. */
export class Machine {
  readonly pool: ThreadPool;
  /** For the summary: what runs the solve and, under `auto`, why. */
  readonly description: string;
  /** Read once, so that memory taken since is not counted twice. */
  private readonly memoryBytes: number;

  private constructor(
    platform: Platform,
    readonly device: GpuDevice | undefined,
    reason = '',
  ) {
    const threads = platform.spawnWorker ? Math.min(platform.cores, MOST_THREADS) : 1;
    this.pool = new ThreadPool(threads, platform.spawnWorker);
    this.memoryBytes = platform.memoryBytes();
    this.description = device?.description ?? `${threads} CPU thread${threads > 1 ? 's' : ''}${reason}`;
  }

  static async open(platform: Platform, choice: BackendChoice = 'auto'): Promise<Machine> {
    if (!['auto', 'webgpu', 'cpu'].includes(choice)) {
      throw new InputError(`The back end ${JSON.stringify(choice)} is unknown. Use auto, webgpu or cpu.`);
    }
    if (choice === 'cpu') return new Machine(platform, undefined);
    try {
      return new Machine(platform, await platform.openGpu({ allowSoftware: choice === 'webgpu' }));
    } catch (error) {
      if (choice === 'webgpu' || !(error instanceof DeviceError)) throw error;
      return new Machine(platform, undefined, ` (${error.message.split(/\.( |$)/)[0]})`);
    }
  }

  get processor(): Processor {
    if (!this.device) return 'cpu';
    return this.device.software ? 'software' : 'hardware';
  }

  /** Throws a `CapacityError`, before anything is allocated, where a solve on this lattice cannot fit. */
  checkFits(lattice: Lattice, solver: SolverSettings): void {
    const { nx, ny, spacing } = lattice;
    const derivativeTables = solver.quadrature === 'zeta';
    try {
      if (!(Math.max(nx, ny) <= MOST_NODES_A_SIDE)) throw new CapacityError('No machine holds it.');
      const needed = this.hostBytes(lattice, derivativeTables, this.device ? 0 : LEAST_BASIS);
      if (needed > this.memoryBytes) {
        throw new CapacityError(
          `It needs ${gibibytes(needed)} of memory, and ${gibibytes(this.memoryBytes)} is free.`,
        );
      }
      checkCpuCapacity(lattice, derivativeTables);
      if (this.device) checkGpuCapacity(this.device, lattice, derivativeTables);
    } catch (error) {
      if (!(error instanceof CapacityError)) throw error;
      throw new CapacityError(
        `A grid of ${nx} × ${ny} points, ${Number(spacing.toPrecision(3))} m apart, is too large. ${error.message} ` +
          'Use a wider grid.spacing or a looser solver.accuracy, a smaller region, smoother ice or a longer period.',
      );
    }
  }

  /** Whether the finer lattice of the error estimate fits beside the solve. */
  fitsEstimate(lattice: Lattice, solver: SolverSettings): boolean {
    const derivativeTables = solver.quadrature === 'zeta';
    const finer = finerLattice(lattice);
    try {
      checkCpuCapacity(finer, derivativeTables);
    } catch (error) {
      if (error instanceof CapacityError) return false;
      throw error;
    }
    const needed =
      this.hostBytes(lattice, derivativeTables, LEAST_BASIS) + this.hostBytes(finer, derivativeTables, 0);
    return needed <= this.memoryBytes;
  }

  /** The memory of a solve with the shortest Krylov basis, on the host and the device together. */
  neededBytes(lattice: Lattice, solver: SolverSettings): number {
    const options = { derivativeTables: solver.quadrature === 'zeta', basisVectors: LEAST_BASIS };
    return (
      this.memoryBytes - this.spareBytes(lattice, solver) + (this.device ? gpuBytes(lattice, options) : 0)
    );
  }

  /** The host memory that a solve leaves free, with the shortest Krylov basis. */
  spareBytes(lattice: Lattice, solver: SolverSettings): number {
    const derivativeTables = solver.quadrature === 'zeta';
    const estimate = this.fitsEstimate(lattice, solver)
      ? this.hostBytes(finerLattice(lattice), derivativeTables, 0)
      : 0;
    return this.memoryBytes - this.hostBytes(lattice, derivativeTables, LEAST_BASIS) - estimate;
  }

  /** Whether this sparse preconditioner can be built and kept beside the shortest Krylov basis. */
  fitsSparse(lattice: Lattice, solver: SolverSettings, layout: SparseLayout): boolean {
    const { peakBytes, factorBytes } = costOf(layout);
    // A software adapter's copy of the factor is in host memory too.
    const peak = this.device?.software ? Math.max(peakBytes, 2 * factorBytes) : peakBytes;
    return peak <= this.spareBytes(lattice, solver) && this.basisRoom(lattice, solver, layout) >= LEAST_BASIS;
  }

  /** The most Krylov steps whose basis fits, beside any sparse preconditioner. */
  longestCycle(lattice: Lattice, solver: SolverSettings, layout?: SparseLayout): number {
    return Math.max(LEAST_BASIS, Math.floor(this.basisRoom(lattice, solver, layout)));
  }

  /** Whether these solves can be kept beside a new one, and leave it most of the memory. */
  hasRoomBeside(
    kept: readonly { readonly lattice: Lattice; readonly layout?: SparseLayout }[],
    lattice: Lattice,
    solver: SolverSettings,
  ): boolean {
    const bytes = kept.reduce(
      (sum, each) =>
        sum + this.neededBytes(each.lattice, solver) + (each.layout ? costOf(each.layout).factorBytes : 0),
      this.neededBytes(lattice, solver),
    );
    return (
      bytes <=
      KEPT_SHARE * Math.min(this.memoryBytes, this.device ? gpuBasisBudget(this.device, 0) : Infinity)
    );
  }

  dispose(): void {
    this.pool.dispose();
    this.device?.dispose();
  }

  private basisRoom(lattice: Lattice, solver: SolverSettings, layout?: SparseLayout): number {
    const nodes = lattice.nx * lattice.ny;
    const spare = this.spareBytes(lattice, solver);
    if (!this.device) return LEAST_BASIS + (spare - (layout ? costOf(layout).factorBytes : 0)) / (16 * nodes);
    const fixed =
      gpuBytes(lattice, { derivativeTables: solver.quadrature === 'zeta', basisVectors: 0 }) +
      (layout ? gpuSparseBytes(layout) : 0);
    const free = Math.min(
      gpuBasisBudget(this.device, fixed),
      this.device.software ? spare - fixed : Infinity,
    );
    // Flexible GMRES keeps two vectors a step.
    return free / ((layout ? 16 : 8) * nodes);
  }

  private hostBytes(lattice: Lattice, derivativeTables: boolean, basisVectors: number): number {
    const plain = lattice.nx * lattice.ny * (HOST_BYTES + TABLE_BYTES * (derivativeTables ? 7 : 2));
    return plain + cpuBytes(lattice, { derivativeTables, basisVectors });
  }
}

import { CpuBackend } from '../cpu/backend.js';
import type { ThreadPool } from '../cpu/threads.js';
import type { Equation, Lattice } from '../equation.js';
import { addScaled } from '../math/arrays.js';
import { arrayOperator, type Engine } from './engine.js';
import type { Solution } from './refinement.js';
import { resample } from './resampling.js';

/** φ and w = ∂φ/∂z, in that order. */
export const SURFACE_FILTERS = [
  { table: 'phi', orderX: 0, orderY: 0 },
  { table: 'w', orderX: 0, orderY: 0 },
] as const;

/** The lattice that checks this one: the same first node, and four cells for every three. */
export function finerLattice({ nx, ny, spacing }: Lattice): Lattice {
  const count = (n: number): number => Math.floor((4 * (n - 1)) / 3) + 1;
  return { nx: count(nx), ny: count(ny), spacing: 0.75 * spacing };
}

/** Every `stride`-th node of a complex field, along both axes. */
export function subsample(values: Float64Array, { nx, ny }: Lattice, stride: number): Float64Array {
  const kept = new Float64Array(2 * Math.ceil(nx / stride) * Math.ceil(ny / stride));
  for (let j = 0, at = 0; j < ny; j += stride) {
    for (let i = 0; i < nx; i += stride) {
      kept[at++] = values[2 * (j * nx + i)];
      kept[at++] = values[2 * (j * nx + i) + 1];
    }
  }
  return kept;
}

/**
 * Estimates the error that a lattice leaves in φ and w, by one two-grid step of the same equation on a finer
 * one: a Jacobi step there finds what the lattice cannot hold, and a rough solve on the lattice carries what
 * is left through the ice.
 */
export class ErrorEstimator {
  private readonly fine: CpuBackend;
  private readonly applyFine: (density: Float64Array) => Promise<Float64Array>;
  private readonly fineLattice: Lattice;
  private readonly diagonal: Float64Array;

  constructor(
    private readonly pool: ThreadPool,
    private readonly lattice: Lattice,
    finer: Equation,
  ) {
    this.fine = new CpuBackend(pool, finer);
    this.applyFine = arrayOperator(this.fine);
    this.fineLattice = finer.lattice;
    this.diagonal = finer.coefficients.diagonal;
  }

  /** The errors of φ and w at every third node. `fineRhs` is overwritten. */
  async errors(
    engine: Engine,
    solveRoughly: (rhs: Float64Array) => Promise<Float64Array>,
    { density, defect }: Solution,
    fineRhs: Float64Array,
  ): Promise<Float64Array[]> {
    const { pool, lattice, fineLattice, diagonal } = this;
    // What the iteration left unsolved is not the lattice's error.
    const rhs = addScaled(fineRhs, resample(pool, defect, lattice, fineLattice), -1);
    const improved = resample(pool, density, lattice, fineLattice);
    const gap = addScaled(rhs.slice(), await this.applyFine(improved), -1);
    const held = resample(pool, resample(pool, gap, fineLattice, lattice), lattice, fineLattice);
    for (let i = 0; i < improved.length; i++) improved[i] += (gap[i] - held[i]) / diagonal[i >> 1];
    const left = addScaled(rhs, await this.applyFine(improved), -1);
    const correction = await solveRoughly(resample(pool, left, fineLattice, lattice));

    const onFine = this.fine.convolve(improved, SURFACE_FILTERS, 0);
    const onCoarse = engine.cpu.convolve(addScaled(correction, density, -1), SURFACE_FILTERS, 0);
    return onFine.map((field, i) =>
      addScaled(subsample(field, fineLattice, 4), subsample(onCoarse[i], lattice, 3)),
    );
  }

  dispose(): void {
    this.fine.dispose();
  }
}

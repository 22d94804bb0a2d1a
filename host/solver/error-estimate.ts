import { CpuBackend } from '../cpu/backend.js';
import type { ThreadPool } from '../cpu/threads.js';
import type { Equation, Lattice } from '../equation.js';
import { addScaled, peakMagnitude, scaleInPlace } from '../math/arrays.js';
import { INTERPOLATION_REACH } from '../math/interpolation.js';
import { arrayOperator, type Engine } from './engine.js';
import type { Solution } from './refinement.js';
import { resample } from './resampling.js';
import { fadeEdges, lowPass, readAtFineNodes } from './two-grid.js';

/** φ and w = ∂φ/∂z, in that order. */
export const SURFACE_FILTERS = [
  { table: 'phi', orderX: 0, orderY: 0 },
  { table: 'w', orderX: 0, orderY: 0 },
] as const;

/** The rough solve is repeated, at most this often, until its residual radiates under this share of the error. */
const MOST_ROUNDS = 3;
const UNSOLVED_SHARE = 0.3;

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

/** The greatest magnitude in each block of 4 × 4 nodes, as a complex field. */
function worstOfBlocks(values: Float64Array, { nx, ny }: Lattice): Float64Array {
  const width = Math.ceil(nx / 4);
  const squares = new Float64Array(2 * width * Math.ceil(ny / 4));
  for (let j = 0, at = 0; j < ny; j++) {
    for (let i = 0; i < nx; i++, at += 2) {
      const block = 2 * ((j >> 2) * width + (i >> 2));
      squares[block] = Math.max(squares[block], values[at] ** 2 + values[at + 1] ** 2);
    }
  }
  return squares.map(Math.sqrt);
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
  private diagonal: Float64Array;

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

  /** Takes another equation on the same finer lattice. */
  load(finer: Equation): void {
    this.fine.load(finer);
    this.diagonal = finer.coefficients.diagonal;
  }

  /** The errors of φ and w: the worst around every third node. `fineRhs` is overwritten. */
  async errors(
    engine: Engine,
    solveRoughly: (rhs: Float64Array) => Promise<Solution>,
    { density }: Solution,
    fineRhs: Float64Array,
  ): Promise<Float64Array[]> {
    const { pool, lattice, fineLattice, diagonal } = this;
    const improved = resample(pool, density, lattice, fineLattice);
    const step = addScaled(fineRhs.slice(), await this.applyFine(improved), -1);
    for (let i = 0; i < step.length; i++) step[i] /= diagonal[i >> 1];
    // The plate magnifies long waves by (π/kh)⁴, so the step keeps to short ones. At the edges it is taken
    // whole: it is exact there, and ends the interpolant's ringing, whose cut would be a source of long waves.
    addScaled(step, fadeEdges(lowPass(pool, step, fineLattice), fineLattice), -1);
    addScaled(improved, step);
    const left = lowPass(pool, addScaled(fineRhs, await this.applyFine(improved), -1), fineLattice);
    const onFine = this.fine.convolve(improved, SURFACE_FILTERS, 0);

    let unsolved = resample(pool, left, fineLattice, lattice);
    const change = scaleInPlace(density.slice(), -1);
    for (let round = 1; ; round++) {
      const { density: correction, defect } = await solveRoughly(unsolved);
      const onCoarse = engine.cpu.convolve(
        addScaled(change, correction),
        SURFACE_FILTERS,
        INTERPOLATION_REACH,
      );
      const errors = readAtFineNodes(pool, onCoarse, lattice, fineLattice).map((field, i) =>
        addScaled(field, onFine[i]),
      );
      // A small residual may still radiate more than the error that is sought, if the waves are long.
      unsolved = defect;
      const [radiated] = engine.cpu.convolve(unsolved, SURFACE_FILTERS.slice(1), 0);
      if (round === MOST_ROUNDS || !(peakMagnitude(radiated) > UNSOLVED_SHARE * peakMagnitude(errors[1])))
        return errors.map((field) => worstOfBlocks(field, fineLattice));
    }
  }

  dispose(): void {
    this.fine.dispose();
  }
}

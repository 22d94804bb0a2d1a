import type { Parity } from '../equation.js';
import { leastSquares } from '../math/linear.js';

/** A wave vector, in radians a cell. */
export interface Frequency {
  readonly x: number;
  readonly y: number;
}

/**
 * The stencils of one reach and parity, with their symbols at some frequencies. A symbol is
 * Σ s(m, n) exp(i(m x + n y)), and is given here without its factor i for each odd axis.
 */
export class StencilSpace {
  /** The basis functions at the frequencies, one row for each. */
  readonly basis: Float64Array;
  /** Each basis function's offsets (m, n), none negative. */
  private readonly offsets: [number, number][][] = [];

  /** A `square` space is also symmetric in the two axes. */
  constructor(
    frequencies: readonly Frequency[],
    private readonly reach: number,
    private readonly parity: Parity,
    square: boolean,
  ) {
    const [firstX, firstY] = parity.map((sign) => (sign < 0 ? 1 : 0));
    for (let n = firstY; n <= reach; n++) {
      for (let m = square ? n : firstX; m <= reach; m++) {
        this.offsets.push([[m, n]]);
        if (square && m > n) this.offsets[this.size - 1].push([n, m]);
      }
    }
    const [waveX, waveY] = parity.map((sign) => (sign < 0 ? Math.sin : Math.cos));
    this.basis = new Float64Array(frequencies.length * this.size);
    frequencies.forEach(({ x, y }, row) => {
      this.offsets.forEach((pairs, j) => {
        for (const [m, n] of pairs) this.basis[row * this.size + j] += waveX(m * x) * waveY(n * y);
      });
    });
  }

  get size(): number {
    return this.offsets.length;
  }

  /** The complex amplitudes whose symbol is nearest to a complex target, in weighted least squares. */
  fit(target: Float64Array, weights: Float64Array): Float64Array {
    const { size } = this;
    const matrix = new Float64Array(this.basis.length);
    for (let row = 0, at = 0; row < weights.length; row++)
      for (let j = 0; j < size; j++, at++) matrix[at] = weights[row] * this.basis[at];
    const parts = [0, 1].map((part) => {
      const rhs = weights.map((weight, row) => weight * target[2 * row + part]);
      return rhs.some((value) => value !== 0)
        ? leastSquares(matrix, rhs, weights.length, size)
        : new Float64Array(size);
    });
    return Float64Array.from({ length: 2 * size }, (_, at) => parts[at & 1][at >> 1]);
  }

  /** The complex symbol at each frequency. */
  symbol(amplitudes: Float64Array): Float64Array {
    const { size, basis } = this;
    const values = new Float64Array((2 * basis.length) / size);
    for (let row = 0, at = 0; at < basis.length; row += 2) {
      for (let j = 0; j < size; j++, at++) {
        values[row] += basis[at] * amplitudes[2 * j];
        values[row + 1] += basis[at] * amplitudes[2 * j + 1];
      }
    }
    return values;
  }

  /** The complex entries, laid out as a row of a `StencilMatrix`. */
  stencil(amplitudes: Float64Array): Float64Array {
    const { reach, parity } = this;
    const side = 2 * reach + 1;
    const entries = new Float64Array(2 * side * side);
    this.offsets.forEach((pairs, j) => {
      for (const [m, n] of pairs) {
        for (let corner = 0; corner < 4; corner++) {
          const [left, below] = [corner & 1, corner >> 1];
          const at = 2 * ((reach + (below ? -n : n)) * side + reach + (left ? -m : m));
          const share = (parity[0] ** left * parity[1] ** below) / 4;
          entries[at] += share * amplitudes[2 * j];
          entries[at + 1] += share * amplitudes[2 * j + 1];
        }
      }
    });
    return entries;
  }
}

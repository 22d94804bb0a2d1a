import { addMultiple } from '../math/arrays.js';
import { norm } from '../math/complex.js';

/** min ‖e₁ − H y‖ for a growing complex Hessenberg matrix H, kept triangular by Givens rotations. */
export class HessenbergLeastSquares {
  private readonly columns: Float64Array[] = [];
  /** Each rotation is [cos, sin re, sin im], acting as (a, b) → (cos a + sin b, cos b − conj(sin) a). */
  private readonly rotations: [number, number, number][] = [];
  private readonly rhs: number[] = [1, 0];
  /** The last entry of `rhs`, as it was at each size. */
  private readonly leftovers: number[][] = [[1, 0]];

  get size(): number {
    return this.columns.length;
  }

  /** The least residual so far. */
  get residual(): number {
    return Math.hypot(this.rhs[2 * this.size], this.rhs[2 * this.size + 1]);
  }

  /** Takes over the next column. Returns false, and adds nothing, if it is zero or not finite. */
  append(column: Float64Array): boolean {
    this.rotations.forEach((rotation, row) => {
      rotate(column, 2 * row, rotation);
    });
    const at = 2 * this.size;
    const pivot = Math.hypot(column[at], column[at + 1]);
    const length = Math.hypot(pivot, column[at + 2]);
    if (!(length > 0 && length < Infinity)) return false;
    const [phaseRe, phaseIm] = pivot > 0 ? [column[at] / pivot, column[at + 1] / pivot] : [1, 0];
    const below = column[at + 2] / length;
    const rotation: [number, number, number] = [pivot / length, phaseRe * below, phaseIm * below];
    this.rhs.push(0, 0);
    rotate(column, at, rotation);
    rotate(this.rhs, at, rotation);
    this.leftovers.push(this.rhs.slice(-2));
    this.rotations.push(rotation);
    this.columns.push(column);
    return true;
  }

  /** e₁ − H y for the minimiser over the first `size` columns: the residual, in the Krylov basis. */
  residualVector(size = this.size): Float64Array {
    const vector = new Float64Array(2 * (size + 1));
    vector.set(this.leftovers[size], 2 * size);
    for (let row = size - 1; row >= 0; row--) {
      const [cos, sinRe, sinIm] = this.rotations[row];
      rotate(vector, 2 * row, [cos, -sinRe, -sinIm]);
    }
    return vector;
  }

  /** ‖r − H r‖/‖r‖ for the residual r before the last column: what a Richardson step would have left of it. */
  richardsonGain(): number {
    const { size } = this;
    const before = this.residualVector(size - 1);
    // In the rotated basis, r has only its last two entries, and H is the triangle.
    const left = new Float64Array(2 * (size + 1));
    left.set(this.rhs.slice(2 * (size - 1)), 2 * (size - 1));
    this.columns.forEach((column, j) => {
      const rows = 2 * (j + 1);
      addMultiple(left.subarray(0, rows), column.subarray(0, rows), {
        re: -before[2 * j],
        im: -before[2 * j + 1],
      });
    });
    return norm(left) / norm(before);
  }

  /** The minimiser y, by back substitution. */
  solution(): Float64Array {
    const y = Float64Array.from(this.rhs.slice(0, 2 * this.size));
    for (let j = this.size - 1; j >= 0; j--) {
      const column = this.columns[j];
      const size = column[2 * j] ** 2 + column[2 * j + 1] ** 2;
      const re = (y[2 * j] * column[2 * j] + y[2 * j + 1] * column[2 * j + 1]) / size;
      const im = (y[2 * j + 1] * column[2 * j] - y[2 * j] * column[2 * j + 1]) / size;
      y[2 * j] = re;
      y[2 * j + 1] = im;
      for (let i = 0; i < 2 * j; i += 2) {
        y[i] -= column[i] * re - column[i + 1] * im;
        y[i + 1] -= column[i] * im + column[i + 1] * re;
      }
    }
    return y;
  }
}

function rotate(values: Float64Array | number[], at: number, [cos, sinRe, sinIm]: readonly number[]): void {
  const aRe = values[at];
  const aIm = values[at + 1];
  const bRe = values[at + 2];
  const bIm = values[at + 3];
  values[at] = cos * aRe + sinRe * bRe - sinIm * bIm;
  values[at + 1] = cos * aIm + sinRe * bIm + sinIm * bRe;
  values[at + 2] = cos * bRe - sinRe * aRe - sinIm * aIm;
  values[at + 3] = cos * bIm - sinRe * aIm + sinIm * aRe;
}

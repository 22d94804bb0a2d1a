import type { Lattice } from '../equation.js';

/** The differences are of this order, so that they pass little under half of π/h. */
const ORDER = 16;
/** Every so many lines are looked at. */
const LINE_STRIDE = 3;
/** The first so many solutions are measured, and then one in so many. */
const [FIRST_MEASURED, MEASURED_ONE_IN] = [2, 8];
/** The error over the ripple varies by up to this factor with a plane wave's direction. */
const SCATTER = 2;

const DIFFERENCE = new Float64Array(ORDER + 1).fill(2 ** -ORDER);
for (let tap = 1; tap <= ORDER; tap++) DIFFERENCE[tap] = (-DIFFERENCE[tap - 1] * (ORDER + 1 - tap)) / tap;

/** The peak of the shortest waves in a complex field, along x or y. The lattice's error is in proportion to it. */
export function ripple(values: Float64Array, { nx, ny }: Lattice): number {
  let peak = 0;
  for (const [count, along, lines, across] of [
    [nx, 2, ny, 2 * nx],
    [ny, 2 * nx, nx, 2],
  ]) {
    for (let line = 0; line < lines; line += LINE_STRIDE) {
      for (let first = 0; first + ORDER < count; first++) {
        let re = 0;
        let im = 0;
        for (let tap = 0, at = line * across + first * along; tap <= ORDER; tap++, at += along) {
          re += DIFFERENCE[tap] * values[at];
          im += DIFFERENCE[tap] * values[at + 1];
        }
        peak = Math.max(peak, re * re + im * im);
      }
    }
  }
  return Math.sqrt(peak);
}

/** The measured errors of one equation under plane waves, from which those of other plane waves follow. */
export class ErrorTrend {
  private measured = 0;
  private inferred = 0;
  private greatestError = 0;
  private greatestRatio = 0;

  /** `sign` is the solution's ripple over the size of its field. */
  record(sign: number, error: number): void {
    this.measured++;
    this.inferred = 0;
    this.greatestError = Math.max(this.greatestError, error);
    this.greatestRatio = Math.max(this.greatestRatio, error / sign || 0);
  }

  /** No less than any measured error. None where a measurement is due, or could come out above `limit`. */
  infer(sign: number, limit: number): number | undefined {
    const error = Math.max(this.greatestError, this.greatestRatio * sign);
    const isDue = this.measured < FIRST_MEASURED || this.inferred + 1 >= MEASURED_ONE_IN;
    if (isDue || !(SCATTER * error <= limit)) return undefined;
    this.inferred++;
    return error;
  }
}

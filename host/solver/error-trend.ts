import type { Lattice } from '../equation.js';

/** The differences are of this order, so that they pass little under half of π/h. */
const ORDER = 16;
/** Every so many lines are looked at. */
const LINE_STRIDE = 3;
/** The first so many directions are measured, and then one in so many: the more, once an inference has held. */
const [FIRST_MEASURED, MEASURED_ONE_IN, CONFIRMED_ONE_IN] = [2, 8, 16];
/** The error over the ripple varies by up to this factor with a plane wave's direction. */
const SCATTER = 2;
/** Errors over ripples that agree within this factor are steady. */
const STEADY = 1.15;
/** Where they are, one of so many neighbours is measured. */
const NEIGHBOURS_ONE_IN = 4;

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
  private confirmed = false;
  private greatestError = 0;
  private greatestRatio = 0;

  /** `sign` is the solution's ripple over the size of its field. */
  record(sign: number, error: number): void {
    this.confirmed = this.measured >= FIRST_MEASURED && error <= STEADY * this.expected(sign);
    this.measured++;
    this.inferred = 0;
    this.greatestError = Math.max(this.greatestError, error);
    this.greatestRatio = Math.max(this.greatestRatio, error / sign || 0);
  }

  /** No less than any measured error. None where a measurement is due, or could come out above `limit`. */
  infer(sign: number, limit: number): number | undefined {
    const error = this.expected(sign);
    const oneIn = this.confirmed ? CONFIRMED_ONE_IN : MEASURED_ONE_IN;
    const isDue = this.measured < FIRST_MEASURED || this.inferred + 1 >= oneIn;
    if (isDue || !(SCATTER * error <= limit)) return undefined;
    this.inferred++;
    return error;
  }

  private expected(sign: number): number {
    return Math.max(this.greatestError, this.greatestRatio * sign);
  }
}

/** The measured errors of solutions that each follow smoothly from the last, from which the next ones' follow. */
export class ErrorDrift {
  /** The last two errors over their signs. */
  private ratios: number[] = [];
  private inferred = 0;

  record(sign: number, error: number): void {
    this.ratios = [error / sign, ...this.ratios].slice(0, 2);
    this.inferred = 0;
  }

  /** None where the errors are not steady, a measurement is due, or one could come out above `limit`. */
  infer(sign: number, limit: number): number | undefined {
    const greatest = Math.max(...this.ratios);
    const isSteady = this.ratios.length === 2 && greatest <= STEADY * Math.min(...this.ratios);
    const isDue = this.inferred + 1 >= NEIGHBOURS_ONE_IN;
    if (!isSteady || isDue || !(STEADY * greatest * sign <= limit)) return undefined;
    this.inferred++;
    return greatest * sign;
  }
}

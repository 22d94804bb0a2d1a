import type { Lattice, Parity } from '../equation.js';
import { Fft } from '../math/fft.js';
import { fftSize } from '../math/fft-size.js';
import { semicircleBell } from '../math/semicircle.js';

/** Cells over which a kernel fades out, so that the padded field is smooth and periodic. */
const FADE_CELLS = 48;

export const paddedSize = (n: number): number => fftSize(2 * n + FADE_CELLS);

/** A window on the offsets 0..padded − n: 1 up to n − 1, then a step down that adds at most 1 rad/cell. */
function fade(n: number, padded: number): Float64Array {
  const steps = padded - 2 * n + 2;
  const beta = Math.min(steps / 2, 34);
  const window = new Float64Array(padded - n + 1);
  let sum = 0;
  for (let step = steps - 1; step >= 0; step--) {
    sum += semicircleBell((2 * step + 1) / steps - 1, beta);
    window[n - 1 + step] = sum;
  }
  return window.map((value, offset) => (offset < n ? 1 : value / sum));
}

/**
 * Fades each row of `rows`, extends it by `sign` to negative offsets, wraps it to length `padded` and
 * transforms it. The frequencies 0..padded/2 come out transposed, so that two calls do both axes.
 */
function transformRows(rows: Float64Array, sign: number, n: number, padded: number): Float64Array {
  const window = fade(n, padded);
  const count = rows.length / (2 * window.length);
  const fft = new Fft(padded);
  const line = new Float64Array(2 * padded);
  const spectra = new Float64Array(2 * (padded / 2 + 1) * count);
  for (let row = 0; row < count; row++) {
    const start = 2 * row * window.length;
    line.fill(0);
    for (let part = 0; part < 2; part++) {
      if (sign > 0) line[part] = rows[start + part];
      for (let offset = 1; offset < window.length; offset++) {
        const value = window[offset] * rows[start + 2 * offset + part];
        line[2 * offset + part] += value;
        line[2 * (padded - offset) + part] += sign * value;
      }
    }
    fft.transform(line);
    for (let k = 0; k <= padded / 2; k++) {
      spectra[2 * (k * count + row)] = line[2 * k];
      spectra[2 * (k * count + row) + 1] = line[2 * k + 1];
    }
  }
  return spectra;
}

/**
 * The multiplier table of a discrete convolution, Σ_j kernel(i − j) μ_j. `kernel` is complex, on the
 * offsets 0..px − nx by 0..py − ny, x fastest. The fade leaves every offset within the lattice as it is.
 */
export function kernelToMultiplier(
  kernel: Float64Array,
  parity: Parity,
  lattice: Lattice,
  px: number,
  py: number,
): Float64Array {
  return transformRows(transformRows(kernel, parity[0], lattice.nx, px), parity[1], lattice.ny, py);
}

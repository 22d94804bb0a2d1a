import { mapSeparably, type LineMap, type Tap } from '../cpu/separable.js';
import type { ThreadPool } from '../cpu/threads.js';
import type { Lattice, Parity } from '../equation.js';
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

/** Fades a line, extends it by `sign` to negative offsets, wraps it, and gives the frequencies 0..padded/2. */
function halfSpectrum(sign: number, n: number, padded: number): LineMap {
  const window = fade(n, padded);
  const taps: Tap[] = sign > 0 ? [{ index: 0, position: 0, weight: 1 }] : [];
  for (let index = 1; index < window.length; index++) {
    const weight = window[index];
    taps.push({ index, position: index, weight }, { index, position: -index, weight: sign * weight });
  }
  return { inputs: window.length, taps, length: padded, outputs: padded / 2 + 1 };
}

/**
 * The multiplier table of a discrete convolution, Σ_j kernel(i − j) μ_j. `kernel` is complex, on the
 * offsets 0..px − nx by 0..py − ny, x fastest. The fade leaves every offset within the lattice as it is.
 */
export function kernelToMultiplier(
  pool: ThreadPool,
  kernel: Float64Array,
  parity: Parity,
  lattice: Lattice,
  px: number,
  py: number,
): Float64Array {
  return mapSeparably(
    pool,
    kernel,
    halfSpectrum(parity[0], lattice.nx, px),
    halfSpectrum(parity[1], lattice.ny, py),
  );
}

import { mapSeparably, type LineMap } from '../cpu/separable.js';
import type { ThreadPool } from '../cpu/threads.js';
import type { Lattice } from '../equation.js';
import { fftSize } from '../math/fft-size.js';

/** Zeros between a lattice and its periodic image. */
const GUARD_CELLS = 8;

/**
 * Fourier interpolation and restriction between two lattices with a common first node, whose spacings
 * are as 4 to 3. The values are complex and vanish toward the edges.
 */
export function resample(pool: ThreadPool, values: Float64Array, from: Lattice, to: Lattice): Float64Array {
  const refining = from.spacing > to.spacing;
  const along = (inputs: number, outputs: number): LineMap => {
    const unit = fftSize(((refining ? inputs : outputs) + GUARD_CELLS) / 3);
    const [length, backLength] = refining ? [3 * unit, 4 * unit] : [4 * unit, 3 * unit];
    const taps = Array.from({ length: inputs }, (_, index) => ({
      index,
      position: index,
      weight: 1 / length,
    }));
    // The coarse lattice's Nyquist frequency is dropped.
    return { inputs, taps, length, inverse: { length: backLength, band: (3 * unit) / 2 - 1 }, outputs };
  };
  return mapSeparably(pool, values, along(from.nx, to.nx), along(from.ny, to.ny));
}

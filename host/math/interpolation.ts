import type { Complex } from './complex.js';
import { semicircleBell } from './semicircle.js';

/** An interpolated value draws on this many nodes to either side. */
export const INTERPOLATION_REACH = 32;
/** The error is about e^(−β) for waves under π − β/reach radians a cell. */
const BETA = 28;

/** Windowed sinc weights on the nodes floor(position) − reach + 1 … floor(position) + reach. */
export function sincWeights(position: number): Float64Array {
  const fraction = position - Math.floor(position);
  const sine = Math.sin(Math.PI * Math.min(fraction, 1 - fraction)) / Math.PI;
  const weights = new Float64Array(2 * INTERPOLATION_REACH);
  for (let tap = 0; tap < weights.length; tap++) {
    const node = tap - INTERPOLATION_REACH + 1;
    const gap = fraction - node;
    weights[tap] =
      gap === 0 ? 1 : (((node & 1 ? -1 : 1) * sine) / gap) * semicircleBell(gap / INTERPOLATION_REACH, BETA);
  }
  return weights;
}

/**
 * A band-limited complex field between its nodes. `values` has rows `width` long, and the position
 * (column, row), counted in cells, lies at least the reach inside its edges.
 */
export function interpolate(values: Float64Array, width: number, column: number, row: number): Complex {
  const [across, along] = [sincWeights(column), sincWeights(row)];
  const corner =
    (Math.floor(row) - INTERPOLATION_REACH + 1) * width + Math.floor(column) - INTERPOLATION_REACH + 1;
  let re = 0;
  let im = 0;
  for (let j = 0; j < along.length; j++) {
    for (let i = 0, at = 2 * (corner + j * width); i < across.length; i++, at += 2) {
      re += along[j] * across[i] * values[at];
      im += along[j] * across[i] * values[at + 1];
    }
  }
  return { re, im };
}

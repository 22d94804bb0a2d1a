import { rgb } from 'd3-color';
import { interpolateInferno, interpolateRdBu, interpolateViridis } from 'd3-scale-chromatic';
import type { Interval } from '../../grid.js';

/** Odd, so that rounding about the middle of a range does not flicker between two colours. */
const LEVELS = 255;
/** Grey, for a value that is not finite. */
const NO_VALUE = 128;

const COLOUR_MAPS = {
  viridis: interpolateViridis,
  inferno: interpolateInferno,
  diverging: (t: number): string => interpolateRdBu(1 - t),
};

export interface ColourScale {
  readonly map: keyof typeof COLOUR_MAPS;
  /** The values at the map's ends. Values beyond take the end's colour. */
  readonly range: Interval;
}

/** Red, green and blue bytes for each value. */
export function colourise(values: ArrayLike<number>, { map, range: [low, high] }: ColourScale): Uint8Array {
  const palette = Array.from({ length: LEVELS }, (_, level) => rgb(COLOUR_MAPS[map]((level + 0.5) / LEVELS)));
  const bytes = new Uint8Array(3 * values.length).fill(NO_VALUE);
  for (let i = 0; i < values.length; i++) {
    if (!Number.isFinite(values[i])) continue;
    const level = Math.floor((LEVELS * (values[i] - low)) / (high - low));
    const { r, g, b } = palette[Math.min(LEVELS - 1, Math.max(0, level))];
    bytes[3 * i] = r;
    bytes[3 * i + 1] = g;
    bytes[3 * i + 2] = b;
  }
  return bytes;
}

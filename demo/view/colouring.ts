import { hcl, rgb } from 'd3-color';
import {
  interpolateBlues,
  interpolateInferno,
  interpolateRdBu,
  interpolateViridis,
  interpolateYlOrRd,
} from 'd3-scale-chromatic';
import type { Interval } from '../../src/grid.js';
import type { Layer } from './field/layer.js';
import { QUANTITIES } from './quantities.js';
import type { Display } from './types.js';

export const LEVELS = 256;
export const BACKGROUND = [10, 16, 28] as const;

function palette(colourAt: (t: number) => string): Uint8ClampedArray<ArrayBuffer> {
  const colours = Array.from({ length: LEVELS }, (_, level) => rgb(colourAt(level / (LEVELS - 1))));
  return Uint8ClampedArray.from(colours.flatMap(({ r, g, b }) => [r, g, b, 255]));
}

/** How a layer's value becomes a colour. `index` is the case in shade.wgsl. */
export const MODES = {
  real: { index: 0, palette: palette((t) => interpolateRdBu(1 - t)) },
  magnitude: { index: 1, palette: palette(interpolateInferno) },
  // A circle in CIELAB, tilted so that crests are light and troughs are dark.
  phase: {
    index: 2,
    palette: palette((t) => hcl(360 * t - 90, 40, 60 - 24 * Math.cos(2 * Math.PI * t)).formatRgb()),
  },
  still: { index: 3, palette: palette(interpolateViridis) },
  threshold: {
    index: 3,
    palette: palette((t) => (t < 0.5 ? interpolateBlues(1 - t) : interpolateYlOrRd(1.2 * t - 0.4))),
  },
};
export type Mode = keyof typeof MODES;

export function modeOf({ quantity, part }: Display): Mode {
  const { oscillates, threshold } = QUANTITIES[quantity];
  if (oscillates) return part;
  return threshold ? 'threshold' : 'still';
}

/** What the colour bar says. */
export interface Legend {
  readonly title: string;
  readonly unit: string;
  readonly mode: Mode;
  readonly range: Interval;
  /** Whether values pass the range at its low and its high end. */
  readonly clipped: readonly [boolean, boolean];
}

export function legendOf(display: Display, { range, clipped }: Layer): Legend {
  const { label, unit, hasScatteredPart } = QUANTITIES[display.quantity];
  const name = hasScatteredPart && display.field === 'scattered' ? `Scattered ${label.toLowerCase()}` : label;
  const mode = modeOf(display);
  if (mode === 'phase')
    return { title: `${name}, phase`, unit: 'degrees', mode, range: [-180, 180], clipped: [false, false] };
  if (mode === 'real')
    return { title: name, unit, mode, range: [-range[1], range[1]], clipped: [clipped, clipped] };
  return {
    title: mode === 'magnitude' ? `${name}, magnitude` : name,
    unit,
    mode,
    range,
    clipped: [false, clipped],
  };
}

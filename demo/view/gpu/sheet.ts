import type { Box, Interval } from '../../../src/grid.js';
import type { Patch } from '../field/resample.js';
import { clamp, sizeOf, span } from '../geometry.js';
import type { Sheet } from '../renderer.js';

/** How finely the sheet is drawn: texels and mesh cells along its longer side, and samples a pixel. */
export interface Detail {
  readonly texels: Interval;
  readonly cells: Interval;
  readonly samples: number;
}

export const FULL_DETAIL: Detail = { texels: [2048, 3072], cells: [512, 1024], samples: 4 };
export const SOFTWARE_DETAIL: Detail = { texels: [512, 1280], cells: [96, 256], samples: 1 };

const TEXELS_PER_WAVELENGTH = 24;
const CELLS_PER_WAVELENGTH = 12;
/** The slab's sides, as a share of its length. They frame the sheet and are not to scale. */
const DEPTH = 0.018;

export function sheetPatch(box: Box, { wavelength, elevation }: Sheet, detail: Detail): Patch {
  const finest = Math.min(wavelength / TEXELS_PER_WAVELENGTH, elevation.grid.spacing);
  const perMetre = clamp(sizeOf(box) / finest, detail.texels) / sizeOf(box);
  return { box, width: Math.ceil(span(box.x) * perMetre), height: Math.ceil(span(box.y) * perMetre) };
}

export function meshCells(box: Box, { wavelength }: Sheet, detail: Detail): number {
  return 2 * Math.round(clamp((CELLS_PER_WAVELENGTH * sizeOf(box)) / wavelength, detail.cells) / 2);
}

/** The members of `Scene` in shade.wgsl, from `matrix` on. */
export function sheetUniforms(box: Box, { camera, relief, wavelength, elevation }: Sheet): number[] {
  const [size, [x, y]] = [sizeOf(box), camera.target];
  const lengths = [relief, box.x[0] - x, box.y[0] - y, box.x[1] - x, box.y[1] - y];
  return [
    ...camera.matrix,
    ...camera.eye,
    ...lengths.map((metres) => metres / size),
    relief / elevation.grid.spacing,
    wavelength / size,
    Math.min(1, 1 / camera.zoom),
    DEPTH,
  ];
}

import type { Box } from '../../grid.js';
import type { Raster, RasterWindow } from '../../io/raster.js';
import type { MapSettings } from '../../problem/types.js';
import { InputError } from '../../errors.js';
import { alignLongitudes } from './longitudes.js';
import type { Mask } from './mask.js';
import type { Patch } from './smooth-map.js';

/** Kinds of cell. A mask's own kinds follow these. */
export const [ICE, GAP] = [0, 1];
const [NOT_POSITIVE, AGROUND, MASKED] = [2, 3, 4];
/** In m. No ice shelf is this thick, so a height that implies more stands on land. */
const THICKEST_AFLOAT = 3000;
const LABELS = [
  'floating ice',
  'missing',
  'at or below zero thickness',
  `too high to be afloat, at over ${THICKEST_AFLOAT} m of ice`,
  'masked out',
];

/** In kg/m³. */
export interface Densities {
  readonly ice: number;
  readonly water: number;
}

/** Thickness in metres, NaN but on floating ice, on the raster's own coordinates. */
export interface Cells extends Patch {
  readonly kinds: Uint8Array;
}

/** A map read as thickness, with each cell's kind. */
export interface Terrain {
  /** In metres or degrees. */
  readonly raster: Raster;
  /** By kind. */
  readonly labels: readonly string[];
  /** In m. Thicker ice than this may be grounded, for all that the file says. */
  readonly doubtfulThickness: number;
  read(window: RasterWindow): Promise<Cells>;
}

/** In m. Few ice shelves stand higher above the sea. */
export const DOUBTFUL_FREEBOARD = 100;

/** Hydrostatic balance: ρ_i H = ρ_w · draft, and H = draft + freeboard. */
export function thicknessPer(kind: MapSettings['kind'], { ice, water }: Densities): number {
  if (kind === undefined || kind === 'thickness') return 1;
  if (ice >= water)
    throw new InputError(
      `Ice of ${ice} kg/m³ does not float in water of ${water} kg/m³, so its ${kind} gives no thickness. Lower ice.density.`,
    );
  return water / (kind === 'draft' ? ice : water - ice);
}

export function terrainOf(
  measured: Raster,
  mask: Mask | undefined,
  { kind = 'thickness', crop }: { kind?: MapSettings['kind']; crop?: Box },
  densities: Densities,
): Terrain {
  const raster = alignLongitudes(measured, crop?.x);
  const cover = mask && alignLongitudes({ ...measured, read: (window) => mask.raster.read(window) }, crop?.x);
  const factor = thicknessPer(kind, densities);
  const thickest = kind === 'thickness' ? Infinity : THICKEST_AFLOAT;
  const meanings = [...(mask?.meanings ?? [])].slice(0, 256 - LABELS.length);
  const kindOfFlag = new Map(meanings.map(([flag], n) => [flag, LABELS.length + n]));
  const kept = new Set(mask?.keep);
  return {
    raster,
    labels: [...LABELS, ...meanings.map(([, meaning]) => meaning.replaceAll('_', ' '))],
    doubtfulThickness: kind === 'freeboard' && !mask ? factor * DOUBTFUL_FREEBOARD : Infinity,
    async read(window) {
      const [stored, flags] = [await raster.read(window), await cover?.read(window)];
      const kinds = new Uint8Array(stored.length);
      const values = stored.map((value, cell) => {
        const thickness = factor * value;
        if (flags && !kept.has(flags[cell])) kinds[cell] = kindOfFlag.get(flags[cell]) ?? MASKED;
        else if (!Number.isFinite(thickness)) kinds[cell] = GAP;
        else if (thickness <= 0) kinds[cell] = NOT_POSITIVE;
        else if (thickness > thickest) kinds[cell] = AGROUND;
        return kinds[cell] === ICE ? thickness : NaN;
      });
      const { x0, y0, dx, dy } = raster;
      const { i, j, nx, ny } = window;
      return { nx, ny, dx, dy, x0: x0 + i * dx, y0: y0 + j * dy, values, kinds };
    },
  };
}

import { InputError } from '../../errors.js';
import { openRaster, type Raster } from '../../io/raster.js';
import type { ByteSource } from '../../platform.js';
import type { MapSettings } from '../../problem/types.js';
import { flagMeanings } from './flags.js';

const USUAL_NAME = 'mask';
const FLOATING = /floating|ice_?shel(f|ves)/i;

export interface Mask {
  /** On the same cells as the map. */
  readonly raster: Raster;
  /** Its values on floating ice. */
  readonly keep: readonly number[];
  /** The names of its values, where the file gives them. */
  readonly meanings: ReadonlyMap<number, string>;
}

const sameCells = (a: Raster, b: Raster): boolean =>
  (['nx', 'ny', 'x0', 'y0', 'dx', 'dy'] as const).every((key) => a[key] === b[key]);

/** The mask that the settings name, or else a variable `mask` with a flag for floating ice. The caller closes it. */
export async function openMask(
  source: ByteSource,
  map: Raster,
  settings: MapSettings,
): Promise<Mask | undefined> {
  const { mask, spacing, index, file } = settings;
  const variable = mask?.variable ?? USUAL_NAME;
  const meanings = await flagMeanings(source, variable);
  const keep =
    mask?.keep ?? [...meanings].flatMap(([flag, meaning]) => (FLOATING.test(meaning) ? [flag] : []));
  if (keep.length === 0) return undefined;
  const raster = await openRaster(source, { variable, spacing, index }).catch((error: unknown) => {
    if (index === undefined || !(error instanceof InputError)) throw error;
    // One mask may serve every time step.
    return openRaster(source, { variable, spacing });
  });
  if (sameCells(raster, map)) return { raster, keep, meanings };
  raster.close();
  if (!mask) return undefined;
  throw new InputError(`The mask ${variable} in ${file} is not on the same cells as ${map.variable}.`);
}

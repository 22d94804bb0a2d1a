import { InputError } from '../../errors.js';
import { openRaster, type Projection, type Raster } from '../../io/raster.js';
import type { OpenFile } from '../../platform.js';
import type { MaterialMapSettings } from '../../problem/types.js';
import type { Shape } from '../shape.js';
import { cropWindow, excessSizeOf } from './crop.js';
import { chooseSmoothing, DEFAULT_TAPER_SMOOTHINGS, layFlat } from './load.js';
import { alignLongitudes, isGeographic } from './longitudes.js';
import { inMetres } from './metres.js';
import { SmoothMap, type Patch } from './smooth-map.js';

/** The size in SI of each unit, spelt in lower case with letters and digits alone. */
const UNITS: Record<MaterialMapSettings['property'], ReadonlyMap<string, number>> = {
  youngsModulus: new Map(Object.entries({ pa: 1, nm2: 1, kpa: 1e3, mpa: 1e6, gpa: 1e9 })),
  density: new Map(Object.entries({ kgm3: 1, gcm3: 1e3 })),
  damping: new Map(Object.entries({ pasm: 1, pasm1: 1, nsm3: 1, kgm2s1: 1 })),
};
/** A map without units whose mean is this many times from the background is in some other unit. */
const IMPLAUSIBLE_RATIO = 100;

export interface MaterialMap {
  /** The departure from the background. */
  readonly shape: Shape;
  readonly note: string;
  readonly warnings: string[];
  readonly projection?: Projection;
  readonly resolved: MaterialMapSettings;
}

function unitOf({ units, variable }: Raster, { property, file }: MaterialMapSettings): number {
  const spelling = units
    ?.normalize('NFKC')
    .toLowerCase()
    .replace(/[^a-z\d]/g, '');
  const unit = spelling ? UNITS[property].get(spelling) : 1;
  if (unit !== undefined) return unit;
  throw new InputError(
    `${variable} in ${file} is in "${units}", which is no unit of ${property}. Set ice.map.variable.`,
  );
}

function checkValues({ values }: Patch, stored: Raster, map: MaterialMapSettings, background: number): void {
  const { property, file } = map;
  const mayBeZero = property === 'damping';
  const isSound = (value: number): boolean => Number.isFinite(value) && (mayBeZero ? value >= 0 : value > 0);
  const bad = values.reduce((count, value) => count + Number(!isSound(value)), 0);
  if (bad > 0) {
    throw new InputError(
      `Of the ${values.length} cells of ${property} taken from ${file}, ${bad} are missing or ` +
        `${mayBeZero ? 'negative' : 'not above zero'}. Fill them, or set ice.map.crop to leave them out.`,
    );
  }
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  if (!stored.units && !mayBeZero && Math.abs(Math.log(mean / background)) > Math.log(IMPLAUSIBLE_RATIO)) {
    throw new InputError(
      `${file} has no units, and its mean of ${mean.toPrecision(3)} is far from ice.${property}, ${background}. ` +
        'Give its values in SI units.',
    );
  }
}

/** Crops and smooths a map, and blends it into the background. `frame` is the projection of the maps before it. */
export async function loadMaterialMap(
  map: MaterialMapSettings,
  background: number,
  frame: Projection | undefined,
  openFile: OpenFile,
): Promise<MaterialMap> {
  const { property, file, variable, spacing, index } = map;
  const stored = await openRaster(await openFile(file), { variable, spacing, index });
  try {
    const unit = unitOf(stored, map);
    // Only the coordinates are lengths, so the values pass through unscaled.
    const raster = alignLongitudes(inMetres(stored, { ...map, units: 'm' }), map.crop?.x);
    const { window, crop } = cropWindow(raster, map.crop);
    const excess = excessSizeOf(raster, window);
    if (excess) throw new InputError(`The part taken from ${file} ${excess}. Set ice.map.crop.`);
    const { x0, y0, dx, dy } = raster;
    const { i, j, nx, ny } = window;
    const values = (await raster.read(window)).map((value) => unit * value);
    const cells = { nx, ny, dx, dy, x0: x0 + i * dx, y0: y0 + j * dy, values };
    checkValues(cells, stored, map, background);

    const { patch, projection, ...flat } = await layFlat(raster, cells, crop);
    const differs = (key: 'epsg' | 'proj4'): boolean =>
      frame?.[key] !== undefined && projection?.[key] !== undefined && frame[key] !== projection[key];
    if (differs('epsg') || (frame && isGeographic(raster) && frame.proj4 !== projection?.proj4)) {
      throw new InputError(
        `${file} is not in the same projection as the other maps. Reproject it, or on maps of longitude and ` +
          'latitude give them the same cells and crop.',
      );
    }
    const warnings = [...raster.warnings, ...flat.warnings];
    const smoothing = chooseSmoothing(patch, map.smoothing, warnings);
    const taper = map.taper ?? DEFAULT_TAPER_SMOOTHINGS * smoothing;
    return {
      shape: new SmoothMap(patch, background, { crop: flat.crop, smoothing, taper }),
      note: `The map of ${property} is ${nx} × ${ny} cells of ${raster.variable}, smoothed over ${smoothing} m and blended into ice.${property}, ${background}, over ${taper} m.`,
      warnings,
      projection,
      resolved: {
        ...map,
        variable: raster.variable,
        crop: { x: [...crop.x], y: [...crop.y] },
        smoothing,
        taper,
      },
    };
  } finally {
    stored.close();
  }
}

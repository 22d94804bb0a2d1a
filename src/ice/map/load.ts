import { InputError } from '../../errors.js';
import type { Box } from '../../grid.js';
import { openRaster, type Raster, type Projection } from '../../io/raster.js';
import type { OpenFile } from '../../platform.js';
import type { CheckedProblem } from '../../problem/schema.js';
import { zeroJet, type Shape } from '../shape.js';
import { edgeMedian } from './crop.js';
import { describeDistortion } from './distortion.js';
import type { Projected } from './geographic.js';
import { isGeographic } from './longitudes.js';
import { openMask, type Mask } from './mask.js';
import { inMetres } from './metres.js';
import { SmoothMap, type Patch } from './smooth-map.js';
import type { WavelengthIn } from './suggest.js';
import { takeIce } from './take.js';
import { terrainOf, thicknessPer, type Densities } from './terrain.js';

type MapSettings = NonNullable<CheckedProblem['ice']['map']>;

/** What a map needs of the rest of the problem. */
export interface Surroundings {
  /** H0, in m. By default the median of the crop's edge. */
  readonly background?: number;
  readonly densities: Densities;
  readonly wavelengthIn: WavelengthIn;
}

export interface LoadedMap {
  /** H0, in m. */
  readonly background: number;
  /** H − H0. */
  readonly shape: Shape;
  readonly notes: string[];
  readonly warnings: string[];
  readonly projection?: Projection;
  /** The settings with their defaults filled in. */
  readonly resolved: MapSettings;
}

const DEFAULT_SMOOTHING_CELLS = 1.5;
/** Makes the taper about as gentle as the smoothed map, so that it asks for no finer a grid. */
export const DEFAULT_TAPER_SMOOTHINGS = 10;
/** The most cells along an axis at which the smoothing's effect is measured. */
const MEASURED_CELLS = 500;

const short = (value: number): number => Number(value.toPrecision(3));

/** At one cell the Gaussians' sum ripples by 5e-9; at half a cell it would by 1e-2. */
export function chooseSmoothing(
  { nx, ny, dx, dy }: Patch,
  wanted: number | undefined,
  warnings: string[],
): number {
  const cell = Math.max(dx, dy);
  if (wanted === undefined) return DEFAULT_SMOOTHING_CELLS * cell;
  const width = Math.max(nx * dx, ny * dy);
  if (wanted > width)
    throw new InputError(`ice.map.smoothing, ${wanted} m, is wider than the ${width} m crop. Lower it.`);
  if (wanted < cell * (1 - 1e-3)) {
    warnings.push(
      `ice.map.smoothing was raised from ${wanted} m to one map cell, ${cell} m: less would leave ripples.`,
    );
    return cell;
  }
  return wanted;
}

/** How far the smoothed map lies from the cells' own values. */
function describeChange(patch: Patch, shape: SmoothMap, background: number): string {
  const [xStride, yStride] = [patch.nx, patch.ny].map((count) => Math.ceil(count / MEASURED_CELLS));
  const [nx, ny] = [Math.ceil(patch.nx / xStride), Math.ceil(patch.ny / yStride)];
  const nodes = { x0: patch.x0, y0: patch.y0, nx, ny, dx: patch.dx * xStride, dy: patch.dy * yStride };
  const jet = zeroJet({ ...nodes, spacing: nodes.dx });
  shape.addAt(jet, nodes);
  let [squares, total, greatest] = [0, 0, 0];
  for (let j = 0; j < ny; j++)
    for (let i = 0; i < nx; i++) {
      const measured = patch.values[j * yStride * patch.nx + i * xStride];
      const change = Math.abs(background + jet.value[j * nx + i] - measured);
      squares += change ** 2;
      total += measured;
      greatest = Math.max(greatest, change);
    }
  const rms = Math.sqrt(squares / (nx * ny));
  const sample = nx * ny < patch.values.length ? `, in a sample of ${nx * ny} cells` : '';
  return `${short(rms)} m rms (${short((100 * rms * nx * ny) / total)}% of its mean) and ${short(greatest)} m at most${sample}`;
}

/** The cells and their crop in the metres that the solve uses. */
export async function layFlat(raster: Raster, patch: Patch, crop: Box): Promise<Projected & { crop: Box }> {
  const { projection } = raster;
  if (!isGeographic(raster))
    return { patch, crop, projection, ...(await describeDistortion(projection, crop)) };
  const { toLocalMetres } = await import('./geographic.js');
  const projected = toLocalMetres(patch);
  const { x0, y0, dx, dy, nx, ny } = projected.patch;
  return { ...projected, crop: { x: [x0, x0 + (nx - 1) * dx], y: [y0, y0 + (ny - 1) * dy] } };
}

function describeBalance({ kind = 'thickness' }: MapSettings, densities: Densities): string[] {
  if (kind === 'thickness') return [];
  return [
    `The thickness is ${short(thicknessPer(kind, densities))} times the ${kind}, for ice of ${densities.ice} kg/m³ afloat in water of ${densities.water} kg/m³. That takes the ${kind} from sea level, not the ellipsoid, and allows nothing for snow or firn.`,
  ];
}

/** Crops a map, turns it into unbroken ice in metres, smooths it and blends it into the background. */
export async function loadMap(
  map: MapSettings,
  surroundings: Surroundings,
  openFile: OpenFile,
): Promise<LoadedMap> {
  const { densities, wavelengthIn } = surroundings;
  const { variable, spacing, index } = map;
  const source = await openFile(map.file);
  const stored = await openRaster(source, { variable, spacing, index });
  let mask: Mask | undefined;
  try {
    const raster = inMetres(stored, map);
    mask = await openMask(source, stored, map);
    const taken = await takeIce(terrainOf(raster, mask, map, densities), map, wavelengthIn);
    const flat = await layFlat(raster, taken.patch, taken.crop);
    const { patch, crop } = flat;
    const warnings = [...raster.warnings, ...taken.warnings, ...flat.warnings];
    const smoothing = chooseSmoothing(patch, map.smoothing, warnings);
    const taper = map.taper ?? DEFAULT_TAPER_SMOOTHINGS * smoothing;
    const background = surroundings.background ?? edgeMedian(patch);
    const shape = new SmoothMap(patch, background, { crop, smoothing, taper });
    return {
      background,
      shape,
      notes: [
        ...(raster.notes ?? []),
        ...(mask ? [`Floating ice is where ${mask.raster.variable} is ${mask.keep.join(' or ')}.`] : []),
        ...describeBalance(map, densities),
        ...flat.notes,
        `The map is ${patch.nx} × ${patch.ny} cells of ${raster.variable}, blended into ${short(background)} m ice over ${short(taper)} m. Waves cross that blend, so the answer depends on ice.map.taper.`,
        `Smoothing over ${short(smoothing)} m changed the map by ${describeChange(patch, shape, background)}.`,
      ],
      warnings,
      projection: flat.projection,
      resolved: {
        ...map,
        variable: raster.variable,
        ...(mask && { mask: { variable: mask.raster.variable, keep: [...mask.keep] } }),
        crop: { x: [...taken.crop.x], y: [...taken.crop.y] },
        smoothing,
        taper,
      },
    };
  } finally {
    mask?.raster.close();
    stored.close();
  }
}

import { InputError } from '../errors.js';
import type { Projection } from '../io/raster.js';
import type { OpenFile } from '../platform.js';
import type { CheckedProblem } from '../problem/schema.js';
import type { MaterialMapSettings, Property } from '../problem/types.js';
import { shapeOf } from './features/feature.js';
import { sumOf } from './features/sum.js';
import type { WavelengthIn } from './map/suggest.js';
import type { Shape } from './shape.js';

/** The thickness H = background + shape, ready to sample on any grid. */
export interface Ice {
  /** H0, in m. */
  readonly background: number;
  readonly shape: Shape;
  /** The departures of the other properties that vary. */
  readonly materials: Partial<Record<MaterialMapSettings['property'], Shape>>;
  /** What was done to the input. */
  readonly notes: string[];
  readonly warnings: string[];
  /** The map's, where it has one. */
  readonly projection?: Projection;
  /** The settings, with the thickness and the map's defaults filled in. */
  readonly resolved: CheckedProblem['ice'];
}

function featuresOf({ features }: CheckedProblem['ice'], wanted: Property): Shape[] {
  return features.filter(({ property = 'thickness' }) => property === wanted).map(shapeOf);
}

async function loadThickness(
  { ice, water }: CheckedProblem,
  wavelengthIn: WavelengthIn,
  openFile: OpenFile,
): Promise<Omit<Ice, 'materials'>> {
  const features = featuresOf(ice, 'thickness');
  if (!ice.map) {
    if (ice.thickness === undefined) throw new InputError('The ice needs ice.thickness or ice.map.');
    return { background: ice.thickness, shape: sumOf(features), notes: [], warnings: [], resolved: ice };
  }
  const { loadMap } = await import('./map/load.js');
  const densities = { ice: ice.density, water: water.density };
  const map = await loadMap(ice.map, { background: ice.thickness, densities, wavelengthIn }, openFile);
  return {
    ...map,
    shape: sumOf([map.shape, ...features]),
    resolved: { ...ice, thickness: map.background, map: map.resolved },
  };
}

/** Sums each property's features and map. The maps' readers load only when there is one. */
export async function loadIce(
  problem: CheckedProblem,
  wavelengthIn: WavelengthIn,
  openFile: OpenFile,
): Promise<Ice> {
  const { ice } = problem;
  const loaded = await loadThickness(problem, wavelengthIn, openFile);
  let { projection } = loaded;
  const maps: MaterialMapSettings[] = [];
  const mapShapes = new Map<Property, Shape[]>();
  for (const [index, settings] of ice.materialMaps?.entries() ?? []) {
    const { loadMaterialMap } = await import('./map/material.js');
    // The code that both kinds of map share names its keys as ice.map's.
    const rename = (message: string): string => message.replaceAll('ice.map.', `ice.materialMaps.${index}.`);
    const map = await loadMaterialMap(settings, ice[settings.property], projection, openFile).catch(
      (error: unknown) => {
        throw error instanceof InputError ? new InputError(rename(error.message)) : error;
      },
    );
    projection ??= map.projection;
    maps.push(map.resolved);
    mapShapes.set(settings.property, [map.shape]);
    loaded.notes.push(map.note);
    loaded.warnings.push(...map.warnings.map(rename));
  }
  const materials: Ice['materials'] = {};
  for (const property of ['youngsModulus', 'density', 'damping'] as const) {
    const shapes = [...(mapShapes.get(property) ?? []), ...featuresOf(ice, property)];
    if (shapes.length > 0) materials[property] = sumOf(shapes);
  }
  const resolved = { ...loaded.resolved, ...(ice.materialMaps && { materialMaps: maps }) };
  return { ...loaded, materials, projection, resolved };
}

import { InputError } from '../errors.js';
import type { Projection } from '../io/raster.js';
import type { OpenFile } from '../platform.js';
import type { CheckedProblem } from '../problem/schema.js';
import { shapeOf } from './features/feature.js';
import { sumOf } from './features/sum.js';
import type { WavelengthIn } from './map/suggest.js';
import type { Shape } from './shape.js';

/** The thickness H = background + shape, ready to sample on any grid. */
export interface Ice {
  /** H0, in m. */
  readonly background: number;
  readonly shape: Shape;
  /** What was done to the input. */
  readonly notes: string[];
  readonly warnings: string[];
  /** The map's, where it has one. */
  readonly projection?: Projection;
  /** The settings, with the thickness and the map's defaults filled in. */
  readonly resolved: CheckedProblem['ice'];
}

/** Sums the features and the map. The map's readers load only when there is one. */
export async function loadIce(
  { ice, water }: CheckedProblem,
  wavelengthIn: WavelengthIn,
  openFile: OpenFile,
): Promise<Ice> {
  const features = ice.features.map(shapeOf);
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

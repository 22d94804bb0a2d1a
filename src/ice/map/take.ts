import { InputError } from '../../errors.js';
import type { Box } from '../../grid.js';
import type { MapSettings } from '../../problem/types.js';
import { cropWindow, excessSizeOf } from './crop.js';
import { excessDepthOf, excessOf, findFaults } from './faults.js';
import { fillHoles, findHoles } from './fill.js';
import { cellSize } from './longitudes.js';
import type { Patch } from './smooth-map.js';
import { suggestCrop, type WavelengthIn } from './suggest.js';
import { DOUBTFUL_FREEBOARD, type Terrain } from './terrain.js';

const sentence = new Intl.ListFormat('en-GB');

/** The crop as unbroken ice, with small holes filled. Refuses any other, and names one that works. */
export async function takeIce(
  terrain: Terrain,
  map: MapSettings,
  wavelengthIn: WavelengthIn,
): Promise<{ patch: Patch; crop: Box; warnings: string[] }> {
  const { window, crop } = cropWindow(terrain.raster, map.crop);
  const refuseIf = async (cause: string | undefined, opening: string): Promise<void> => {
    if (cause)
      throw new InputError(`${opening}${cause}. ${await suggestCrop(terrain, window, wavelengthIn)}`);
  };
  await refuseIf(excessSizeOf(terrain.raster, window), `The part taken from ${map.file} `);

  const patch = await terrain.read(window);
  const faults = findFaults(patch, terrain.labels);
  const warnings: string[] = [];
  if (faults.length > 0) {
    const census = `Of the ${patch.values.length} cells taken from ${map.file}, ${sentence.format(faults.map(({ text }) => text))}.`;
    const opening = `${census} The model needs floating ice everywhere, and `;
    await refuseIf(excessOf(faults), opening);
    const holes = findHoles(patch);
    await refuseIf(excessDepthOf(holes), opening);
    fillHoles({ ...patch, ...cellSize(terrain.raster, patch) }, holes);
    warnings.push(
      `${census} Each was filled smoothly from the ice around it, and is solved as floating ice.`,
    );
  }
  const high = patch.values.reduce((count, value) => count + Number(value > terrain.doubtfulThickness), 0);
  if (high > 0)
    warnings.push(
      `The freeboard is over ${DOUBTFUL_FREEBOARD} m in ${high} of the ${patch.values.length} cells, which may be grounded ice. Check that the crop is afloat.`,
    );
  return { patch, crop, warnings };
}

import type { Grid } from '../../../src/grid.js';
import { loadMap, type LoadedMap } from '../../../src/ice/map/load.js';
import { zeroJet } from '../../../src/ice/shape.js';
import { openFile } from '../../../src/node/files.js';
import { parseSetting } from '../../../src/problem/overrides.js';

export type Settings = Parameters<typeof loadMap>[0];

/** Loads maps from a folder, with ice of 900 and water of 1000 kg/m³, and waves 5 km long. */
export const loaderIn =
  (directory: string) =>
  (map: Settings, background?: number): Promise<LoadedMap> =>
    loadMap(map, { background, densities: { ice: 900, water: 1000 }, wavelengthIn: () => 5000 }, (name) =>
      openFile(name, directory),
    );

export function thicknessOn({ shape, background }: LoadedMap, grid: Grid): Float64Array {
  const jet = zeroJet(grid);
  shape.addTo(jet, grid);
  return jet.value.map((value) => background + value);
}

export const distance = (a: Float64Array, b: ArrayLike<number>): number =>
  a.reduce((most, value, i) => Math.max(most, Math.abs(value - b[i])), 0);

/** The message with which a run is refused, and the crop that it names, as a shell would pass it on. */
export async function refusalOf(run: Promise<unknown>): Promise<{ message: string; crop: Settings['crop'] }> {
  const message = await run.then(() => 'It was accepted.', String);
  const setting = /--set (ice\.map\.crop=\S+)$/.exec(message)?.[1];
  if (!setting) throw new Error(`No crop is named: ${message}`);
  return { message, crop: parseSetting(setting.replaceAll("'", ''))[1] as Settings['crop'] };
}

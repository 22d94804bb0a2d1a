import { basename, extname } from 'node:path';
import { InputError } from '../../errors.js';
import { edgesOf, overviewOf } from '../../io/overview.js';
import { rasterFigure, rasterPixels } from '../../io/plot/raster-figure.js';
import { openRaster, type Raster, type RasterOptions } from '../../io/raster.js';
import { loadPlotAssets } from '../../node/assets.js';
import { openFile } from '../../node/files.js';
import { checkWritable, writeAtomically } from '../../node/output-file.js';
import { EXIT } from '../exit-status.js';
import { describeExtent, describeMap, type Sample, suggestSolve } from '../map-summary.js';
import { print, printError } from '../terminal.js';

interface InspectFlags extends RasterOptions {
  readonly at?: readonly (readonly [number, number])[];
  readonly out?: string;
  readonly json?: boolean;
}

/** The cell that holds the point. A point on the map's outer edge belongs to the cell inside. */
async function sampleAt(raster: Raster, [x, y]: readonly [number, number]): Promise<Sample> {
  const edges = edgesOf(raster);
  if (x < edges.x[0] || x > edges.x[1] || y < edges.y[0] || y > edges.y[1])
    throw new InputError(`--at ${x},${y} lies outside the map, which covers ${describeExtent(raster)}.`);
  const i = Math.min(raster.nx - 1, Math.floor((x - edges.x[0]) / raster.dx));
  const j = Math.min(raster.ny - 1, Math.floor((y - edges.y[0]) / raster.dy));
  const [value] = await raster.read({ i, j, nx: 1, ny: 1 });
  return { x, y, value: Number.isFinite(value) ? value : null };
}

async function checkPicturePath(path: string, map: string): Promise<void> {
  await checkWritable(path, [map]);
  if (extname(path).toLowerCase() !== '.png')
    throw new InputError(`Cannot write "${path}": inspect draws a picture, so name a .png file.`);
}

export async function run(name: string, { at = [], out, json, ...options }: InspectFlags): Promise<number> {
  if (out !== undefined) await checkPicturePath(out, name);
  const raster = await openRaster(await openFile(name), options);
  try {
    const samples: Sample[] = [];
    for (const point of at) samples.push(await sampleAt(raster, point));
    const overview = await overviewOf(raster, rasterPixels(raster));
    const { statistics } = overview;
    if (json) {
      const {
        variable,
        nx,
        ny,
        dx,
        dy,
        x0,
        y0,
        units,
        coordinateUnits,
        projection,
        notes = [],
        warnings,
      } = raster;
      const values = samples.map(({ value }) => value);
      const about = { units, coordinateUnits, projection, notes, warnings };
      print(JSON.stringify({ variable, nx, ny, dx, dy, x0, y0, ...statistics, values, ...about }));
    } else {
      print(`${describeMap(raster, statistics, samples)}\n\n${suggestSolve(name, raster, options)}`);
    }
    for (const warning of raster.warnings) printError(`warning: ${warning}`);
    if (out !== undefined) {
      const { rasterise } = await import('../../io/plot/rasterise.js');
      const picture = rasterFigure(basename(name), raster, overview);
      await writeAtomically(out, await rasterise(picture, await loadPlotAssets()));
      printError(`wrote ${out}`);
    }
    return EXIT.ok;
  } finally {
    raster.close();
  }
}

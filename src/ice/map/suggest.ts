import type { RasterWindow } from '../../io/raster.js';
import { cellSize } from './longitudes.js';
import type { Cells, Terrain } from './terrain.js';

/** The side of the pieces in which a map is searched, in cells, and the most pieces along an axis. */
const [TILE, MOST_TILES] = [512, 32];
const PATIENCE_MS = 5000;
/** A crop within these sides makes a grid of some hundreds of nodes a side. */
const [MOST_CELLS, MOST_WAVELENGTHS, MOST_METRES] = [200, 60, 300e3];
const LEAST_CELLS = 4;
const GREATEST_ASPECT = 3;
/** In cells. Ice changes fast beside a front or a grounding line, and the taper would repeat it. */
const CLEARANCE = 2;

/** The wavelength in ice of a thickness, both in m. */
export type WavelengthIn = (thickness: number) => number;

const area = (window?: RasterWindow): number => (window ? window.nx * window.ny : 0);

/** Windows spread over `whole`, from its centre outward. */
function tilesOf(whole: RasterWindow): RasterWindow[] {
  const [nx, ny] = [Math.min(TILE, whole.nx), Math.min(TILE, whole.ny)];
  const offsets = (slack: number): number[] => {
    const steps = Math.min(MOST_TILES - 1, 2 * Math.ceil(slack / (2 * TILE)));
    return Array.from({ length: steps + 1 }, (_, n) => Math.round((slack * n) / Math.max(1, steps)));
  };
  const distance = ([i, j]: number[]): number => Math.hypot(2 * i + nx - whole.nx, 2 * j + ny - whole.ny);
  return offsets(whole.ny - ny)
    .flatMap((j) => offsets(whole.nx - nx).map((i) => [i, j]))
    .sort((a, b) => distance(a) - distance(b))
    .map(([i, j]) => ({ i: whole.i + i, j: whole.j + j, nx, ny }));
}

/** The largest box of ice under `thickest` with at most these sides, from each row's histogram of clear columns. */
function largestBox({ nx, ny, values }: Cells, thickest: number, most: number[]): RasterWindow | undefined {
  const heights = new Int32Array(nx + 1);
  let best: RasterWindow | undefined;
  for (let j = 0; j < ny; j++) {
    const rising: number[] = [];
    for (let i = 0; i <= nx; i++) {
      heights[i] = i < nx && values[j * nx + i] <= thickest ? heights[i] + 1 : 0;
      while (rising.length > 0 && heights[rising[rising.length - 1]] >= heights[i]) {
        const height = heights[rising.pop() ?? 0];
        const west = (rising.at(-1) ?? -1) + 1;
        const wide = Math.min(i - west, most[0], GREATEST_ASPECT * height);
        const tall = Math.min(height, most[1], GREATEST_ASPECT * wide);
        if (Math.min(wide, tall) >= LEAST_CELLS && wide * tall > area(best))
          best = { i: (west + i - wide) >> 1, j: j + 1 - ((height + tall) >> 1), nx: wide, ny: tall };
      }
      rising.push(i);
    }
  }
  return best;
}

/** A box of unbroken floating ice that is quick to solve, in the first of `regions` to have one. Holds a tile at a time. */
async function findIce(
  terrain: Terrain,
  regions: readonly RasterWindow[],
  wavelengthIn: WavelengthIn,
): Promise<RasterWindow | undefined> {
  const deadline = performance.now() + PATIENCE_MS;
  let best: RasterWindow | undefined;
  for (const region of regions) {
    for (const tile of tilesOf(region)) {
      const cells = await terrain.read(tile);
      const ice = cells.values.filter((value) => value <= terrain.doubtfulThickness);
      if (ice.length > 0) {
        const thin = ice.sort()[Math.floor(ice.length / 10)];
        const side = Math.min(MOST_METRES, MOST_WAVELENGTHS * wavelengthIn(thin));
        const { dx, dy } = cellSize(terrain.raster, cells);
        const most = [dx, dy].map((step) =>
          Math.max(LEAST_CELLS, Math.min(MOST_CELLS, Math.floor(side / step))),
        );
        const box = largestBox(cells, terrain.doubtfulThickness, most);
        if (box && area(box) > area(best)) best = { ...box, i: tile.i + box.i, j: tile.j + box.j };
        if (area(best) >= (most[0] * most[1]) / 4) return best;
      }
      if (performance.now() > deadline) return best;
    }
    if (best) break;
  }
  return best;
}

/** Draws a box in from the coast that may bound it, by no more than a tenth. */
function withClearance({ i, j, nx, ny }: RasterWindow): RasterWindow {
  const inset = Math.min(CLEARANCE, Math.floor(Math.min(nx, ny) / 10));
  return { i: i + inset, j: j + inset, nx: nx - 2 * inset, ny: ny - 2 * inset };
}

/** A sentence that names a crop that works: inside `window` if it can, else anywhere on the map. */
export async function suggestCrop(
  terrain: Terrain,
  window: RasterWindow,
  wavelengthIn: WavelengthIn,
): Promise<string> {
  const { x0, y0, dx, dy, nx, ny } = terrain.raster;
  const whole = { i: 0, j: 0, nx, ny };
  const found = await findIce(terrain, area(window) < area(whole) ? [window, whole] : [whole], wavelengthIn);
  if (!found)
    return `A search found no ${LEAST_CELLS} × ${LEAST_CELLS} cells of floating ice. Check ice.map.variable, kind and mask (a draft is positive downward), or set ice.map.crop.`;
  const box = withClearance(found);
  const ends = (first: number, step: number, start: number, count: number): number[] => {
    const decimals = Math.max(0, Math.min(20, Math.ceil(4 - Math.log10(step))));
    return [start, start + count - 1].map((n) => Number((first + n * step).toFixed(decimals)));
  };
  const crop = { x: ends(x0, dx, box.i, box.nx), y: ends(y0, dy, box.j, box.ny) };
  return `This crop is ${box.nx} × ${box.ny} cells of unbroken ice: --set ice.map.crop='${JSON.stringify(crop)}'`;
}

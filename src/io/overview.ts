import type { Interval } from '../grid.js';
import type { Plane, Size } from './plot/resample.js';
import type { Raster, RasterGeometry } from './raster.js';

/** The cells read at once: 32 MB of float64. */
const STRIP_CELLS = 2 ** 22;

/** Of the cells that have a value; null where none has. */
export interface Statistics {
  readonly missing: number;
  readonly min: number | null;
  readonly max: number | null;
  readonly mean: number | null;
}

export interface Overview {
  readonly statistics: Statistics;
  /** The means of blocks of cells, NaN where a whole block is missing. */
  readonly thumbnail: Plane;
}

/** The outer edges of a map's cells. */
export function edgesOf({ nx, ny, x0, y0, dx, dy }: RasterGeometry): { x: Interval; y: Interval } {
  return { x: [x0 - dx / 2, x0 + (nx - 0.5) * dx], y: [y0 - dy / 2, y0 + (ny - 0.5) * dy] };
}

/** Reads a whole map once, a strip at a time. The thumbnail is no larger than `size` or than the map. */
export async function overviewOf(raster: Raster, size: Size, stripCells = STRIP_CELLS): Promise<Overview> {
  const { nx, ny } = raster;
  const [width, height] = [Math.min(nx, size.width), Math.min(ny, size.height)];
  const [sums, counts] = [new Float64Array(width * height), new Float64Array(width * height)];
  const blockOf = Int32Array.from({ length: nx }, (_, i) => Math.floor(((i + 0.5) * width) / nx));
  const stripRows = Math.max(1, Math.floor(stripCells / nx));
  let [min, max] = [Infinity, -Infinity];
  for (let j = 0; j < ny; j += stripRows) {
    const rows = Math.min(stripRows, ny - j);
    const values = await raster.read({ i: 0, j, nx, ny: rows });
    for (let row = 0; row < rows; row++) {
      const first = width * Math.floor(((j + row + 0.5) * height) / ny);
      for (let i = 0; i < nx; i++) {
        const value = values[row * nx + i];
        if (!Number.isFinite(value)) continue;
        if (value < min) min = value;
        if (value > max) max = value;
        sums[first + blockOf[i]] += value;
        counts[first + blockOf[i]]++;
      }
    }
  }
  const [sum, count] = [sums, counts].map((blocks) => blocks.reduce((total, part) => total + part, 0));
  const range = count > 0 ? { min, max, mean: sum / count } : { min: null, max: null, mean: null };
  return {
    statistics: { missing: nx * ny - count, ...range },
    thumbnail: { width, height, values: sums.map((part, block) => part / counts[block]) },
  };
}

import type { CpuBackend, Filter } from '../../host/cpu/backend.js';
import type { ThreadPool } from '../../host/cpu/threads.js';
import type { Medium } from '../../host/equation.js';
import { INTERPOLATION_REACH } from '../../host/math/interpolation.js';
import { boxOf, type Grid } from '../grid.js';
import type { SurfaceField, WaveJet } from '../solve/excitation.js';
import { jetKernel, type KernelMaker } from './kernels.js';
import { copyOverlap, nearlyHolds, nodeOf, patchAround, subgrid } from './patch.js';
import { regrid } from './regrid.js';
import { Source, TILE_CELLS, tileCost } from './source.js';

const MARGIN = INTERPOLATION_REACH;

const ofW = (orderX: number, orderY: number): Filter => ({ table: 'w', orderX, orderY });
/** In the order of `jetKernel` and `jetOf`. */
const JET_FILTERS: readonly Filter[] = [
  { table: 'phi', orderX: 0, orderY: 0 },
  ofW(0, 0),
  ofW(1, 0),
  ofW(0, 1),
  ofW(2, 0),
  ofW(1, 1),
  ofW(0, 2),
];

const jetOf = ([potential, w, wx, wy, wxx, wxy, wyy]: readonly Float64Array[]): WaveJet => ({
  potential,
  w,
  wx,
  wy,
  wxx,
  wxy,
  wyy,
});

const zeros = ({ nx, ny }: Grid): Float64Array[] => JET_FILTERS.map(() => new Float64Array(2 * nx * ny));

/** Splits a window into tiles of nearly equal size, none wider than a transform is given. */
export function tilesOf(window: Grid, solved: Grid): Grid[] {
  const most = Math.floor((TILE_CELLS * solved.spacing) / window.spacing) + 1;
  const [width, height] = [window.nx, window.ny].map((n) => Math.ceil(n / Math.ceil(n / most)));
  const tiles: Grid[] = [];
  for (let j = 0; j < window.ny; j += height) {
    for (let i = 0; i < window.nx; i += width)
      tiles.push(subgrid(window, i, j, Math.min(width, window.nx - i), Math.min(height, window.ny - j)));
  }
  return tiles;
}

/** The field that a density radiates, with its derivatives, on its grid and anywhere else on the surface. */
export class ScatteredField {
  readonly source: Source;
  /** The grid with its margin, and the jet there. The margin is smooth, but serves only to interpolate. */
  private readonly frame: Grid;
  private readonly padded: Float64Array[];
  private readonly kernel: KernelMaker;

  constructor(
    cpu: CpuBackend,
    private readonly pool: ThreadPool,
    private readonly grid: Grid,
    medium: Medium,
    density: Float64Array,
  ) {
    this.frame = subgrid(grid, -MARGIN, -MARGIN, grid.nx + 2 * MARGIN, grid.ny + 2 * MARGIN);
    this.padded = cpu.convolve(density, JET_FILTERS, MARGIN);
    this.source = new Source(pool, grid, density);
    this.kernel = jetKernel(medium, grid.spacing);
  }

  /** φ and ∂φ/∂z alone. */
  surface(): SurfaceField {
    const [potential, velocity] = this.padded
      .slice(0, 2)
      .map((field) => copyOverlap(field, this.frame, this.grid));
    return { potential, velocity };
  }

  onGrid(): WaveJet {
    return jetOf(this.padded.map((field) => copyOverlap(field, this.frame, this.grid)));
  }

  on(window: Grid): WaveJet {
    const fields = zeros(window);
    for (const tile of tilesOf(window, this.grid))
      this.onTile(tile).forEach((field, i) => copyOverlap(field, tile, window, fields[i]));
    return jetOf(fields);
  }

  /** The second derivatives alone, with zero for the rest, on a view that stays within a cell of the grid. */
  curvatureOn(view: Grid): WaveJet {
    const patch = patchAround(this.grid, boxOf(view));
    const [wxx, wxy, wyy] = regrid(
      this.pool,
      this.padded.slice(-3).map((field) => copyOverlap(field, this.frame, patch)),
      patch,
      view,
    );
    return { ...jetOf(zeros(view)), wxx, wxy, wyy };
  }

  private onTile(tile: Grid): Float64Array[] {
    const { grid, frame, padded } = this;
    const box = boxOf(tile);
    const patch = patchAround(grid, box);
    const onTile = (fields: readonly Float64Array[]): Float64Array[] =>
      regrid(this.pool, fields, patch, tile);
    if (nearlyHolds(grid, box)) return onTile(padded.map((field) => copyOverlap(field, frame, patch)));
    if (tileCost(grid, box, tile.nx * tile.ny).direct) return this.pointByPoint(tile);
    // The trapezoid rule holds where the density has vanished. Within the grid, the solve's own rule takes over.
    return onTile(
      this.source
        .convolveOn(this.kernel, patch)
        .map((field, i) => copyOverlap(copyOverlap(padded[i], frame, grid), grid, patch, field)),
    );
  }

  private pointByPoint(tile: Grid): Float64Array[] {
    const fields = zeros(tile);
    for (let node = 0; node < tile.nx * tile.ny; node++) {
      const [x0, y0] = nodeOf(tile, node);
      const point = { ...tile, x0, y0, nx: 1, ny: 1 };
      if (nearlyHolds(this.grid, boxOf(point)))
        this.onTile(point).forEach((value, i) => {
          fields[i].set(value, 2 * node);
        });
      else {
        const sums = this.source.sumAt(this.kernel, x0, y0);
        fields.forEach((field, i) => {
          field.set(sums.subarray(2 * i, 2 * i + 2), 2 * node);
        });
      }
    }
    return fields;
  }
}

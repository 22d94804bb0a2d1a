import { InputError } from '../../errors.js';
import { checkCells, checkSides } from '../limits.js';
import type { Raster, RasterGeometry, RasterOptions, RasterWindow } from '../raster.js';

type Placement = Pick<Raster, 'x0' | 'y0' | 'dx' | 'dy' | 'coordinateUnits' | 'unscaled'>;

/** Where the cells of a file without coordinates lie: `spacing` metres apart, or else one unit, from (0, 0). */
export function placementBySpacing({ spacing }: RasterOptions): Placement {
  if (spacing === undefined) return { x0: 0, y0: 0, dx: 1, dy: 1, unscaled: true };
  if (!(spacing > 0 && Number.isFinite(spacing)))
    throw new InputError(`A map's spacing must be a positive number of metres, not ${spacing}.`);
  return { x0: 0, y0: 0, dx: spacing, dy: spacing, coordinateUnits: 'm' };
}

/** Refuses a window that leaves the map or is too large to decode. */
export function checkWindow(subject: string, map: { nx: number; ny: number }, window: RasterWindow): void {
  const { i, j, nx, ny } = window;
  if (!(i >= 0 && j >= 0 && nx > 0 && ny > 0 && i + nx <= map.nx && j + ny <= map.ny))
    throw new RangeError(
      `${nx} × ${ny} cells from (${i}, ${j}) are not among the map's ${map.nx} × ${map.ny}.`,
    );
  checkCells(`The window of ${subject}`, nx, ny);
}

export interface ArrayMap
  extends
    Pick<Raster, 'variable' | 'nx' | 'ny'>,
    Partial<Pick<Raster, 'units' | 'coordinateUnits' | 'projection' | 'warnings' | 'notes'>> {
  /** x fastest, NaN where missing. */
  readonly values: ArrayLike<number>;
  /** Whether the first row is the northernmost; by default it is the southernmost. */
  readonly northFirst?: boolean;
  /** Absent for a file without coordinates. */
  readonly geometry?: Omit<RasterGeometry, 'nx' | 'ny'>;
}

/** Values in memory as a raster. */
export function arrayRaster(map: ArrayMap, options: RasterOptions): Raster {
  const { values, northFirst, geometry, ...description } = map;
  checkSides(map.variable, map.nx, map.ny);
  const cut = (window: RasterWindow): Float64Array => {
    checkWindow(map.variable, map, window);
    const cells = new Float64Array(window.nx * window.ny);
    for (let j = 0; j < window.ny; j++) {
      const start = (northFirst ? map.ny - 1 - window.j - j : window.j + j) * map.nx + window.i;
      for (let i = 0; i < window.nx; i++) cells[j * window.nx + i] = values[start + i];
    }
    return cells;
  };
  return {
    warnings: [],
    ...description,
    ...(geometry ?? placementBySpacing(options)),
    read: (window) => Promise.resolve(window).then(cut),
    close: () => undefined,
  };
}

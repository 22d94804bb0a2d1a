import type { Interval } from '../../grid.js';
import type { Raster, RasterGeometry } from '../../io/raster.js';

const [EQUATORIAL_RADIUS, ECCENTRICITY_SQUARED] = [6378137, 6.69437999014e-3];
const RADIANS = Math.PI / 180;

export const isGeographic = ({ coordinateUnits }: Raster): boolean => coordinateUnits === 'degrees';

/** The metres in a degree east and in a degree north, on WGS 84. */
export function metresPerDegree(latitude: number): [east: number, north: number] {
  const w = 1 - ECCENTRICITY_SQUARED * Math.sin(latitude * RADIANS) ** 2;
  const normal = (RADIANS * EQUATORIAL_RADIUS) / Math.sqrt(w);
  return [normal * Math.cos(latitude * RADIANS), (normal * (1 - ECCENTRICITY_SQUARED)) / w];
}

/** The sides of the middle cell of part of a raster, in m. */
export function cellSize(
  raster: Raster,
  { y0, ny }: Pick<RasterGeometry, 'y0' | 'ny'>,
): { dx: number; dy: number } {
  const [east, north] = isGeographic(raster) ? metresPerDegree(y0 + ((ny - 1) * raster.dy) / 2) : [1, 1];
  return { dx: east * raster.dx, dy: north * raster.dy };
}

/** The columns in a full turn, where these go right round the globe. */
export function columnsATurn({ nx, dx }: RasterGeometry): number | undefined {
  const columns = Math.round(360 / dx);
  return nx >= columns && Math.abs(columns * dx - 360) < 0.05 * dx ? columns : undefined;
}

/** The same map with its longitudes counted so that they hold `wanted`, which may cross a global map's seam. */
export function alignLongitudes(raster: Raster, wanted?: Interval): Raster {
  const { x0, dx, nx } = raster;
  if (!wanted || !isGeographic(raster)) return raster;
  if (wanted[0] >= x0 - dx / 2 && wanted[1] <= x0 + (nx - 0.5) * dx) return raster;
  const columns = columnsATurn(raster);
  if (columns === undefined) {
    const offset = (wanted[0] + wanted[1]) / 2 - (x0 + ((nx - 1) * dx) / 2);
    return { ...raster, x0: x0 + 360 * Math.round(offset / 360) };
  }
  const shift = Math.floor((wanted[0] - x0) / dx);
  return {
    ...raster,
    x0: x0 + shift * dx,
    nx: columns + 2,
    async read(window) {
      const values = new Float64Array(window.nx * window.ny);
      for (let done = 0; done < window.nx;) {
        const i = (((shift + window.i + done) % columns) + columns) % columns;
        const count = Math.min(window.nx - done, columns - i);
        const part = await raster.read({ ...window, i, nx: count });
        for (let j = 0; j < window.ny; j++)
          values.set(part.subarray(j * count, (j + 1) * count), j * window.nx + done);
        done += count;
      }
      return values;
    },
  };
}

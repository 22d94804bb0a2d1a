import proj4 from 'proj4';
import type { Projection } from '../../io/raster.js';
import { columnsATurn, metresPerDegree } from './longitudes.js';
import type { Patch } from './smooth-map.js';

/** Meridians crowd together near a pole, where finer cells than this would gain nothing. */
const GREATEST_ASPECT = 4;
/** A disc about the pole leaves 21% of its square uncovered. */
const MOST_UNCOVERED = 0.3;

export interface Projected {
  readonly patch: Patch;
  readonly projection?: Projection;
  readonly notes: string[];
  readonly warnings: string[];
}

/** Transverse Mercator on WGS 84: conformal, and true to scale at this origin. */
function localProjection(longitude: number, latitude: number): Projection & { proj4: string } {
  return {
    proj4: `+proj=tmerc +lat_0=${latitude} +lon_0=${longitude} +k=1 +x_0=0 +y_0=0 +datum=WGS84 +units=m +no_defs`,
    wkt:
      'PROJCS["Local transverse Mercator",GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],' +
      'PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],' +
      `PARAMETER["latitude_of_origin",${latitude}],PARAMETER["central_meridian",${longitude}],` +
      'PARAMETER["scale_factor",1],PARAMETER["false_easting",0],PARAMETER["false_northing",0],UNIT["metre",1]]',
    gridMapping: {
      grid_mapping_name: 'transverse_mercator',
      longitude_of_central_meridian: longitude,
      latitude_of_projection_origin: latitude,
      scale_factor_at_central_meridian: 1,
      false_easting: 0,
      false_northing: 0,
      semi_major_axis: 6378137,
      inverse_flattening: 298.257223563,
    },
  };
}

/** Into −180 to 180. */
const wrapped = (degrees: number): number => degrees - 360 * Math.round(degrees / 360);

/** Bilinear, at a fractional column and row. The outermost cells repeat, or the columns wrap after `turn`. */
function interpolate({ nx, ny, values }: Patch, column: number, row: number, turn?: number): number {
  const u = turn ? (column + turn) % turn : Math.max(0, Math.min(nx - 1, column));
  const v = Math.max(0, Math.min(ny - 1, row));
  const [i, j] = [Math.floor(u), Math.min(ny - 2, Math.floor(v))];
  const next = turn ? (i + 1) % turn : Math.min(nx - 1, i + 1);
  const along = (start: number): number =>
    values[start + i] + (u - i) * (values[start + next] - values[start + i]);
  return (1 - (v - j)) * along(j * nx) + (v - j) * along((j + 1) * nx);
}

/** Resamples cells of longitude and latitude on the box that holds them, in metres from their centre. */
export function toLocalMetres(source: Patch): Projected {
  const { x0, y0, dx, dy, nx, ny } = source;
  const turn = columnsATurn(source);
  const [middleX, middleY] = [x0 + ((nx - 1) * dx) / 2, y0 + ((ny - 1) * dy) / 2];
  const origin = turn ? [0, middleY < 0 ? -90 : 90] : [wrapped(middleX), middleY];
  const [longitude, latitude] = origin.map((degrees) => Number(degrees.toFixed(6)));
  const projection = localProjection(longitude, latitude);
  const converter = proj4('EPSG:4326', projection.proj4);

  const at = (i: number, j: number): number[] =>
    converter.forward([wrapped(x0 + i * dx), Math.max(-90, Math.min(90, y0 + j * dy))]);
  const rim = [
    ...Array.from({ length: nx }, (_, i) => [at(i, 0), at(i, ny - 1)]),
    ...Array.from({ length: ny }, (_, j) => [at(0, j), at(nx - 1, j)]),
  ].flat();
  const [east, north] = metresPerDegree(middleY);
  const sides = [east * dx, north * dy];
  const [x, y] = sides.map((side, axis) => {
    const from = rim.reduce((least, point) => Math.min(least, point[axis]), Infinity);
    const to = rim.reduce((most, point) => Math.max(most, point[axis]), -Infinity);
    const wanted = turn ? sides[1] : Math.max(side, sides[1 - axis] / GREATEST_ASPECT);
    const step = Number(wanted.toPrecision(4));
    const count = Math.max(1, Math.round((to - from) / step)) + 1;
    return { first: (from + to - (count - 1) * step) / 2, step, count };
  });

  let uncovered = 0;
  const values = new Float64Array(x.count * y.count).map((_, cell) => {
    const place = [x.first + (cell % x.count) * x.step, y.first + Math.floor(cell / x.count) * y.step];
    const [lon, lat] = converter.inverse(place);
    const [column, row] = [wrapped(lon - middleX) / dx + (nx - 1) / 2, (lat - y0) / dy];
    if (row < -1 || row > ny || (!turn && (column < -1 || column > nx))) uncovered++;
    return interpolate(source, column, row, turn);
  });
  const share = uncovered / values.length;
  const padding = `The crop is not a rectangle in metres: its outermost cells repeat over ${Math.ceil(100 * share)}% of the box that holds it.`;
  return {
    patch: { x0: x.first, y0: y.first, dx: x.step, dy: y.step, nx: x.count, ny: y.count, values },
    projection,
    notes: [
      `Longitude and latitude were projected to a local transverse Mercator. Probes, features, the grid and the results are in metres from longitude ${longitude}, latitude ${latitude}.`,
      ...(share > 0 && share <= MOST_UNCOVERED ? [padding] : []),
    ],
    warnings: share > MOST_UNCOVERED ? [`${padding} Crop to fewer degrees of longitude.`] : [],
  };
}

import type { Box } from '../../grid.js';
import type { Projection } from '../../io/raster.js';
import { metresPerDegree } from './longitudes.js';

/** Errors of scale that earn a note, and a warning. The polar stereographic grids stay under 5% on their ice. */
const [NOTED, WARNED] = [0.01, 0.05];
/** In m. */
const STEP = 10;

const polar = (pole: unknown, parallel: unknown): string =>
  `+proj=stere +lat_0=${Number(pole)} +lat_ts=${Number(parallel)} +datum=WGS84`;

/** Enough of each to give its scale. proj4 itself knows Web Mercator and UTM. */
const BY_CODE: Readonly<Record<number, string | undefined>> = {
  3031: polar(-90, -71),
  3395: '+proj=merc +datum=WGS84',
  3411: polar(90, 70),
  3412: polar(-90, -70),
  3413: polar(90, 70),
  3976: polar(-90, -70),
  3995: polar(90, 71),
  6933: '+proj=cea +lat_ts=30 +datum=WGS84',
};

function fromGridMapping(mapping: Projection['gridMapping'] = {}): string | undefined {
  const { grid_mapping_name: name, standard_parallel: parallel } = mapping;
  const rest = `+x_0=${Number(mapping.false_easting ?? 0)} +y_0=${Number(mapping.false_northing ?? 0)} +k=${Number(mapping.scale_factor_at_projection_origin ?? 1)}`;
  const pole = mapping.latitude_of_projection_origin;
  if (name === 'polar_stereographic') return `${polar(pole, parallel ?? pole)} ${rest}`;
  return name === 'mercator' ? `+proj=merc +lat_ts=${Number(parallel ?? 0)} +datum=WGS84 ${rest}` : undefined;
}

/** The ground's metres in a map's metre, along x and y, by the first form of the projection that proj4 can use. */
async function groundScales(projection: Projection, x: number, y: number): Promise<number[] | undefined> {
  const { default: proj4 } = await import('proj4');
  const { epsg } = projection;
  const byCode = epsg === undefined ? undefined : (BY_CODE[epsg] ?? `EPSG:${epsg}`);
  for (const definition of [
    byCode,
    projection.proj4,
    projection.wkt,
    fromGridMapping(projection.gridMapping),
  ]) {
    if (!definition) continue;
    try {
      const converter = proj4(definition, 'EPSG:4326');
      // Off the centre, which may be the pole.
      const [lon, lat] = converter.forward([x + 1000 * STEP * Number(x === 0 && y === 0), y]);
      const from = converter.inverse([lon, lat]);
      const [east, north] = metresPerDegree(lat);
      const scales = [0, 1].map((axis) => {
        const to = converter.forward(from.with(axis, from[axis] + STEP));
        const turn = ((to[0] - lon + 540) % 360) - 180;
        return Math.hypot(east * turn, north * (to[1] - lat)) / STEP;
      });
      if (scales.every((scale) => scale > 0 && scale < 1e3)) return scales;
    } catch {
      // proj4 does not know this form; another may serve.
    }
  }
  return undefined;
}

/** What to say where the projection's metres are not the ground's, at the crop's centre. */
export async function describeDistortion(
  projection: Projection | undefined,
  { x, y }: Box,
): Promise<{ notes: string[]; warnings: string[] }> {
  const scales = projection && (await groundScales(projection, (x[0] + x[1]) / 2, (y[0] + y[1]) / 2));
  const worst = scales?.toSorted((a, b) => Math.abs(b - 1) - Math.abs(a - 1))[0] ?? 1;
  const fact = `A metre of the map's projection is ${worst.toPrecision(3)} m on the ground here, and is solved as 1 m.`;
  const error = Math.abs(worst - 1);
  if (error <= WARNED) return { notes: error > NOTED ? [fact] : [], warnings: [] };
  const fix = 'Convert the map with gdalwarp -t_srs EPSG:4326, which is then projected true to scale.';
  return {
    notes: [],
    warnings: [`${fact} So the ice's shapes have the wrong size beside the waves. ${fix}`],
  };
}

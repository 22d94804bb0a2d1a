import type { Dataset, File } from 'h5wasm';
import { summaryOf, type Result } from '../../result.js';
import type { Projection } from '../raster.js';

type Attributes = Readonly<Record<string, string | number | readonly number[] | Int32Array | undefined>>;

/** Rises when a name or a meaning in the file changes. */
const FORMAT_VERSION = 1;
const GRID_MAPPING = 'crs';

const COMPLEX_FIELDS = [
  ['potential', 'potential', 'm2 s-1', 'velocity potential at the surface'],
  ['velocity', 'velocity', 'm s-1', 'vertical velocity of the ice'],
  ['density', 'density', 'Pa s-1', 'density of the integral equation'],
  ['scatteredPotential', 'scattered_potential', 'm2 s-1', 'scattered velocity potential at the surface'],
  ['scatteredVelocity', 'scattered_velocity', 'm s-1', 'scattered vertical velocity of the ice'],
] as const;

/** Text gets a fixed length, which NetCDF reads as `char`, the type that every tool understands. */
function annotate(owner: Dataset | File, attributes: Attributes): void {
  for (const [name, value] of Object.entries(attributes)) {
    if (value === undefined || value === '') continue;
    if (typeof value === 'string')
      owner.create_attribute(name, value, [], `S${new TextEncoder().encode(value).length}`);
    else owner.create_attribute(name, value instanceof Int32Array ? value : new Float64Array([value].flat()));
  }
}

function addAxis(file: File, name: 'x' | 'y', first: number, spacing: number, count: number): void {
  const data = Float64Array.from({ length: count }, (_, i) => first + i * spacing);
  const axis = file.create_dataset({ name, data, track_order: true });
  axis.make_scale(name);
  annotate(axis, {
    standard_name: `projection_${name}_coordinate`,
    long_name: `${name} coordinate`,
    units: 'm',
    axis: name.toUpperCase(),
  });
}

function addGridMapping(file: File, { gridMapping, wkt, proj4, epsg }: Projection): void {
  const variable = file.create_dataset({ name: GRID_MAPPING, data: 0, dtype: '<i', track_order: true });
  annotate(variable, {
    ...gridMapping,
    crs_wkt: wkt,
    proj4,
    // GDAL's last resort, where there is neither WKT nor a CF mapping.
    srid: wkt || gridMapping ? undefined : epsg === undefined ? proj4 : `EPSG:${epsg}`,
    epsg_code: epsg === undefined ? undefined : `EPSG:${epsg}`,
  });
}

function addFields(file: File, { fields, projection }: Result): void {
  const { nx, ny } = fields.grid;
  const add = (name: string, data: Float64Array, units: string, longName: string): void => {
    const variable = file.create_dataset({ name, data, shape: [ny, nx], track_order: true });
    variable.attach_scale(0, '/y');
    variable.attach_scale(1, '/x');
    annotate(variable, { long_name: longName, units, grid_mapping: projection && GRID_MAPPING });
  };
  add('thickness', fields.thickness, 'm', 'ice thickness as solved');
  const part = new Float64Array(nx * ny);
  for (const [key, name, units, longName] of COMPLEX_FIELDS) {
    const field = fields[key];
    for (const [offset, suffix, words] of [
      [0, 're', 'real'],
      [1, 'im', 'imaginary'],
    ] as const) {
      for (let i = 0; i < part.length; i++) part[i] = field[2 * i + offset];
      add(`${name}_${suffix}`, part, units, `${longName}, ${words} part`);
    }
  }
}

/** A result as a NetCDF-4 file that follows the CF conventions. */
export async function encodeNetcdf(result: Result): Promise<Uint8Array> {
  const { createHdf5 } = await import('../hdf5.js');
  const { x0, y0, nx, ny, spacing } = result.fields.grid;
  return createHdf5((file) => {
    annotate(file, {
      Conventions: 'CF-1.8',
      title: 'Flexural-gravity waves in floating ice',
      source: 'flexwave',
      comment: 'Fields are complex amplitudes: time goes as exp(-i omega t), and z points up.',
      flexwave_format: Int32Array.of(FORMAT_VERSION),
      problem: JSON.stringify(result.problem),
      summary: JSON.stringify(summaryOf(result)),
    });
    addAxis(file, 'x', x0, spacing, nx);
    addAxis(file, 'y', y0, spacing, ny);
    if (result.projection) addGridMapping(file, result.projection);
    addFields(file, result);
  });
}

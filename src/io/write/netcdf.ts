import type { Dataset, File } from 'h5wasm';
import type { Result } from '../../result.js';
import type { Projection } from '../raster.js';
import { coordinatesOf, FORMAT_VERSION, REAL_VARIABLES, recordOf } from './variables.js';

type Attributes = Readonly<Record<string, string | number | readonly number[] | Int32Array | undefined>>;

const GRID_MAPPING = 'crs';

/** Text gets a fixed length, which NetCDF reads as `char`, the type that every tool understands. */
function annotate(owner: Dataset | File, attributes: Attributes): void {
  for (const [name, value] of Object.entries(attributes)) {
    if (value === undefined || value === '') continue;
    if (typeof value === 'string')
      owner.create_attribute(name, value, [], `S${new TextEncoder().encode(value).length}`);
    else owner.create_attribute(name, value instanceof Int32Array ? value : new Float64Array([value].flat()));
  }
}

function addAxis(file: File, name: 'x' | 'y', data: Float64Array): void {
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
  for (const variable of REAL_VARIABLES) {
    const { name, units, description } = variable;
    const dataset = file.create_dataset({
      name,
      data: variable.values(fields),
      shape: [ny, nx],
      track_order: true,
    });
    dataset.attach_scale(0, '/y');
    dataset.attach_scale(1, '/x');
    annotate(dataset, { long_name: description, units, grid_mapping: projection && GRID_MAPPING });
  }
}

/** A result as a NetCDF-4 file that follows the CF conventions. */
export async function encodeNetcdf(result: Result): Promise<Uint8Array> {
  const { createHdf5 } = await import('../hdf5.js');
  return createHdf5((file) => {
    annotate(file, {
      Conventions: 'CF-1.8',
      title: 'Flexural-gravity waves in floating ice',
      source: 'flexwave',
      flexwave_format: Int32Array.of(FORMAT_VERSION),
      ...recordOf(result),
    });
    for (const axis of ['x', 'y'] as const) addAxis(file, axis, coordinatesOf(result.fields, axis));
    if (result.projection) addGridMapping(file, result.projection);
    addFields(file, result);
  });
}

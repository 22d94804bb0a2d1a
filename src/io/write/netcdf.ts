import type { Dataset, File } from 'h5wasm';
import type { Projection } from '../raster.js';
import { shapeOf, type Block, type Contents, type Coordinate } from './blocks.js';
import { FORMAT_VERSION, splitComplex, type Attributes } from './variables.js';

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

function addCoordinate(file: File, { name, units, description, values, attributes }: Coordinate): Dataset {
  const dataset = file.create_dataset({ name, data: values, track_order: true });
  annotate(dataset, { long_name: description, units, ...attributes });
  return dataset;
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

function addBlock(file: File, block: Block, projected: boolean): void {
  const { axes, positions = [], variables, grid } = block;
  const written = file.keys();
  for (const axis of [...axes].reverse())
    if (!written.includes(axis.name)) addCoordinate(file, axis).make_scale(axis.name);
  for (const position of positions)
    addCoordinate(file, position).attach_scale(0, `/${axes[axes.length - 1].name}`);
  for (const variable of splitComplex(variables)) {
    const { name, units, description } = variable;
    const data = variable.values();
    const dataset = file.create_dataset({ name, data, shape: shapeOf(block), track_order: true });
    axes.forEach((axis, index) => dataset.attach_scale(index, `/${axis.name}`));
    annotate(dataset, {
      long_name: description,
      units,
      coordinates: positions.map((position) => position.name).join(' '),
      grid_mapping: grid && projected ? GRID_MAPPING : undefined,
      ...variable.attributes,
    });
  }
}

/** A NetCDF-4 file that follows the CF conventions. */
export async function encodeNetcdf({ title, record, blocks, projection }: Contents): Promise<Uint8Array> {
  const { createHdf5 } = await import('../hdf5.js');
  return createHdf5((file) => {
    annotate(file, {
      Conventions: 'CF-1.8',
      title,
      source: 'flexwave',
      flexwave_format: Int32Array.of(FORMAT_VERSION),
      ...record,
    });
    if (projection) addGridMapping(file, projection);
    for (const block of blocks) addBlock(file, block, projection !== undefined);
  });
}

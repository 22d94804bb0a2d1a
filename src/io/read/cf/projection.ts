import type { Projection } from '../../raster.js';
import { baseName, textOf, type Attributes, type Container, type Variable } from './container.js';

/** Attributes of a grid-mapping variable that describe the file's storage or cells, not the projection. */
const NOT_PROJECTION = /^(_.*|GeoTransform)$/;
const FORMS = {
  wkt: ['crs_wkt', 'spatial_ref'],
  proj4: ['proj4', 'proj4text', 'proj4string', 'proj4_params', 'proj_params'],
  epsg: ['epsg_code', 'epsg'],
};

function parametersOf(attributes: Attributes): Projection['gridMapping'] {
  const elsewhere = Object.values(FORMS).flat();
  return Object.fromEntries(
    [...attributes]
      .filter(([name, value]) => value.length > 0 && !NOT_PROJECTION.test(name) && !elsewhere.includes(name))
      .map(([name, value]) => [name, typeof value !== 'string' && value.length === 1 ? value[0] : value]),
  );
}

/** From the variable's grid mapping, and from global attributes where that is silent. */
export function projectionOf(container: Container, variable: Variable): Projection | undefined {
  // The long form is "name: x y other: lat lon".
  const mappingName = textOf(variable, 'grid_mapping')?.split(':')[0];
  const mapping = container.variables.find(({ name }) => baseName(name) === baseName(mappingName ?? ''));
  const owners = mapping ? [mapping, container] : [container];
  const find = (names: string[]): string | undefined =>
    owners.flatMap(({ attributes }) => names.map((name) => attributes.get(name)?.toString())).find(Boolean);

  const [wkt, proj4] = [find(FORMS.wkt), find(FORMS.proj4)];
  const code = find(FORMS.epsg)?.match(/\d+/)?.[0] ?? proj4?.match(/epsg:(\d+)/i)?.[1];
  const projection: Projection = {
    ...(code && { epsg: Number(code) }),
    ...(wkt && { wkt }),
    ...(proj4 && { proj4 }),
    ...(mapping?.attributes.has('grid_mapping_name') && { gridMapping: parametersOf(mapping.attributes) }),
  };
  return Object.keys(projection).length > 0 ? projection : undefined;
}

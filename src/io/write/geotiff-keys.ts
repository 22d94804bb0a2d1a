import {
  EPSG,
  KEY,
  LAMBERT_ONE_PARALLEL,
  METHODS,
  MODEL,
  PIXEL,
  POLAR_STEREOGRAPHIC,
  USER_DEFINED,
  UTM,
  WKT_PREFIX,
  type GeoKeys,
} from '../geokeys.js';
import type { Projection } from '../raster.js';

/** PROJ's parameters by name, as text. */
type Parameters = Readonly<Record<string, string | undefined>>;
type Keys = [id: number, value: number | string][];

const CF_NAMES: Readonly<Record<string, RegExp>> = {
  lat_0: /^latitude_of_projection_origin$/,
  lon_0: /^(longitude_of_(projection_origin|central_meridian)|straight_vertical_longitude_from_pole)$/,
  k_0: /^scale_factor_at_/,
  x_0: /^false_easting$/,
  y_0: /^false_northing$/,
  a: /^(semi_major_axis|earth_radius)$/,
  b: /^semi_minor_axis$/,
  rf: /^inverse_flattening$/,
  pm: /^longitude_of_prime_meridian$/,
};
const ELLIPSOIDS = new Map([
  ['WGS84', 7030],
  ['GRS80', 7019],
  ['NAD83', 7019],
  ['intl', 7022],
  ['clrk66', 7008],
]);

function parseProj4(text: string): Parameters {
  const given: Parameters = Object.fromEntries(
    [...text.matchAll(/\+(\w+)=?(\S*)/g)].map(([, name, value]) => [name, value]),
  );
  return { k_0: given.k, a: given.R, ...given };
}

function parseCf(mapping: NonNullable<Projection['gridMapping']>): Parameters {
  const [first, second] = Object.hasOwn(mapping, 'standard_parallel')
    ? [mapping.standard_parallel].flat().map(String)
    : [];
  const find = (pattern: RegExp): string | undefined =>
    Object.entries(mapping)
      .find(([name]) => pattern.test(name))?.[1]
      .toString();
  return {
    ...Object.fromEntries(Object.entries(CF_NAMES).map(([name, pattern]) => [name, find(pattern)])),
    proj: METHODS.find(({ cf }) => cf === mapping.grid_mapping_name)?.proj,
    lat_ts: first,
    lat_1: first,
    lat_2: second,
  };
}

function earthKeys({ a, b, rf, ellps, datum }: Parameters): Keys | undefined {
  const name = ellps ?? datum ?? 'WGS84';
  if (!a && name === 'WGS84') return [[KEY.geographicCrs, EPSG.wgs84]];
  const own: Keys = [
    [KEY.geographicCrs, USER_DEFINED],
    [KEY.datum, USER_DEFINED],
    [KEY.angularUnits, EPSG.degree],
  ];
  const code = ELLIPSOIDS.get(name);
  if (!a) return code ? [...own, [KEY.ellipsoid, code]] : undefined;
  const shape: Keys[0] = Number(rf)
    ? [KEY.inverseFlattening, Number(rf)]
    : [KEY.semiMinorAxis, Number(b ?? a)];
  return [...own, [KEY.ellipsoid, USER_DEFINED], [KEY.semiMajorAxis, Number(a)], shape];
}

function conversionKeys(given: Parameters): Keys | undefined {
  if (given.proj === 'utm')
    return [[KEY.conversion, UTM['south' in given ? 'south' : 'north'] + Number(given.zone)]];
  const polar = given.proj === 'stere' && Math.abs(Number(given.lat_0)) === 90;
  const tangent = given.proj === 'lcc' && !given.lat_2 && Number(given.lat_1) === Number(given.lat_0);
  const special = polar ? POLAR_STEREOGRAPHIC : tangent && LAMBERT_ONE_PARALLEL;
  const method = METHODS.find(({ code, proj }) => (special ? code === special : proj === given.proj));
  if (!method) return undefined;
  const values: Parameters = {
    ...given,
    lat_2: given.lat_2 ?? given.lat_1,
    k_0: given.k_0 ?? '1',
    // The key's sign names the pole.
    ...(polar && { lat_ts: `${Math.sign(Number(given.lat_0)) * Math.abs(Number(given.lat_ts ?? 90))}` }),
  };
  const parameters = Object.entries(method.keys).filter(([name]) => name !== 'lat_ts' || values.lat_ts);
  return [
    [KEY.conversion, USER_DEFINED],
    [KEY.method, method.code],
    ...parameters.map(([name, id]): Keys[0] => [id, Number(values[name] ?? 0)]),
  ];
}

function userDefinedKeys(given: Parameters): Keys | undefined {
  const [earth, conversion] = [earthKeys(given), conversionKeys(given)];
  if (!earth || !conversion || Number(given.pm ?? 0) !== 0) return undefined;
  const keys: Keys = [
    [KEY.model, MODEL.projected],
    [KEY.projectedCrs, USER_DEFINED],
    ...earth,
    ...conversion,
  ];
  return keys.every(([, value]) => Number.isFinite(value)) ? keys : undefined;
}

function systemKeys({ epsg, wkt, proj4, gridMapping }: Projection): Keys | undefined {
  // The identifier of the whole system, not of a part, is the last thing in WKT.
  const code = epsg ?? Number(wkt?.match(/(?:AUTHORITY|ID)\["EPSG",\s*"?(\d+)"?\]\s*\]\s*$/)?.[1]);
  if (code > 0 && code < USER_DEFINED)
    return [
      [KEY.model, MODEL.projected],
      [KEY.projectedCrs, code],
    ];
  const keys =
    (proj4 ? userDefinedKeys(parseProj4(proj4)) : undefined) ??
    (gridMapping && userDefinedKeys(parseCf(gridMapping)));
  return (
    keys ??
    (wkt
      ? [
          [KEY.model, USER_DEFINED],
          [KEY.citation, WKT_PREFIX + wkt],
        ]
      : undefined)
  );
}

/** The keys of a grid in metres. A projection that they cannot express is left out, never approximated. */
export function geoKeysFor(projection: Projection = {}): GeoKeys {
  const system = systemKeys(projection);
  return new Map(system && [...system, [KEY.rasterType, PIXEL.area], [KEY.linearUnits, EPSG.metre]]);
}

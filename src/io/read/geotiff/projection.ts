import {
  EPSG,
  KEY,
  KEY_FAMILIES,
  LAMBERT_ONE_PARALLEL,
  METHODS,
  MODEL,
  POLAR_STEREOGRAPHIC,
  USER_DEFINED,
  UTM,
  WKT_PREFIX,
  type GeoKeys,
} from '../../geokeys.js';
import type { Projection } from '../../raster.js';

/** By EPSG code. */
const LINEAR_UNITS = new Map<unknown, { name: string; metres: number }>([
  [EPSG.metre, { name: 'metre', metres: 1 }],
  [9002, { name: 'foot', metres: 0.3048 }],
  [9003, { name: 'US survey foot', metres: 1200 / 3937 }],
  [9036, { name: 'kilometre', metres: 1000 }],
]);
const ELLIPSOIDS = new Map<unknown, string>([
  [7030, 'WGS84'],
  [7019, 'GRS80'],
]);

function codeOf(keys: GeoKeys, id: number): number | undefined {
  const code = keys.get(id);
  return typeof code === 'number' && code > 0 && code < USER_DEFINED ? code : undefined;
}

function wktOf(keys: GeoKeys): string | undefined {
  return String(keys.get(KEY.citation)).split(WKT_PREFIX).at(1);
}

function earthOf(keys: GeoKeys): string | undefined {
  if (keys.get(KEY.geographicCrs) === EPSG.wgs84 || keys.get(KEY.datum) === EPSG.wgs84Datum)
    return '+datum=WGS84';
  const [a, b, rf] = [KEY.semiMajorAxis, KEY.semiMinorAxis, KEY.inverseFlattening].map((id) => keys.get(id));
  if (a) return rf ? `+a=${a} +rf=${rf}` : `+a=${a} +b=${b ?? a}`;
  const name = ELLIPSOIDS.get(keys.get(KEY.ellipsoid));
  return name && `+ellps=${name}`;
}

function conversionOf(keys: GeoKeys): string | undefined {
  for (const [side, base] of Object.entries(UTM)) {
    const zone = Number(keys.get(KEY.conversion)) - base;
    if (zone >= 1 && zone <= 60) return `+proj=utm +zone=${zone}${side === 'south' ? ' +south' : ''}`;
  }
  const method = METHODS.find(({ code }) => code === keys.get(KEY.method));
  if (!method) return undefined;
  const metres = LINEAR_UNITS.get(keys.get(KEY.linearUnits))?.metres ?? 1;
  const parameters: Record<string, number> = {};
  for (const name of Object.keys(method.keys)) {
    const value = [method.keys, ...KEY_FAMILIES]
      .map((family) => keys.get(family[name]))
      .find((v) => v !== undefined);
    if (typeof value === 'number') parameters[name] = /^[xy]_0$/.test(name) ? value * metres : value;
  }
  if (method.code === LAMBERT_ONE_PARALLEL) parameters.lat_1 = parameters.lat_0;
  if (method.code === POLAR_STEREOGRAPHIC) {
    parameters.lat_0 = parameters.lat_ts < 0 ? -90 : 90;
    // The scale is given either at the pole or by the parallel on which it is true.
    if (parameters.lat_ts === parameters.lat_0) delete parameters.lat_ts;
    else delete parameters.k_0;
  }
  return Object.entries({ proj: method.proj, ...parameters })
    .map(([name, value]) => `+${name}=${value}`)
    .join(' ');
}

/** An EPSG code, or else WKT, or else a PROJ string in metres. Undefined if the keys amount to none. */
export function projectionOf(keys: GeoKeys): Projection | undefined {
  const epsg = codeOf(keys, keys.get(KEY.model) === MODEL.geographic ? KEY.geographicCrs : KEY.projectedCrs);
  if (epsg) return { epsg };
  const wkt = wktOf(keys);
  if (wkt) return { wkt };
  const [conversion, earth] = [conversionOf(keys), earthOf(keys)];
  const inDegreesFromGreenwich =
    (keys.get(KEY.angularUnits) ?? EPSG.degree) === EPSG.degree && !keys.get(KEY.primeMeridian);
  return conversion && earth && inDegreesFromGreenwich
    ? { proj4: `${conversion} ${earth} +units=m` }
    : undefined;
}

export function coordinateUnitsOf(keys: GeoKeys): string | undefined {
  const onlyGeographic = !keys.has(KEY.model) && keys.has(KEY.geographicCrs) && !keys.has(KEY.projectedCrs);
  if (keys.get(KEY.model) === MODEL.geographic || onlyGeographic || /^GEOGC/.test(wktOf(keys) ?? ''))
    return 'degrees';
  const code = keys.get(KEY.linearUnits);
  return code === undefined ? undefined : (LINEAR_UNITS.get(code)?.name ?? `EPSG unit ${code}`);
}

/** The numbers by which GeoTIFF (OGC 19-008) describes a projection, for its reader and its writer. */
export type GeoKeys = ReadonlyMap<number, number | string>;

export const TAG = { geoKeys: 34735, geoDoubles: 34736, geoText: 34737 } as const;

export const KEY = {
  model: 1024,
  rasterType: 1025,
  geographicCrs: 2048,
  datum: 2050,
  angularUnits: 2054,
  ellipsoid: 2056,
  semiMajorAxis: 2057,
  semiMinorAxis: 2058,
  inverseFlattening: 2059,
  primeMeridian: 2061,
  projectedCrs: 3072,
  citation: 3073,
  conversion: 3074,
  method: 3075,
  linearUnits: 3076,
} as const;

export const MODEL = { projected: 1, geographic: 2 } as const;
export const PIXEL = { area: 1, point: 2 } as const;
export const EPSG = { wgs84: 4326, wgs84Datum: 6326, metre: 9001, degree: 9102 } as const;
/** Zone n is the conversion of this code plus n. */
export const UTM = { north: 16000, south: 16100 } as const;
export const USER_DEFINED = 32767;
/** Opens a citation that holds WKT, as ArcGIS and GDAL read it. */
export const WKT_PREFIX = 'ESRI PE String = ';

export const POLAR_STEREOGRAPHIC = 15;
export const LAMBERT_ONE_PARALLEL = 9;

export interface Method {
  readonly code: number;
  /** PROJ's name, and CF's. */
  readonly proj: string;
  readonly cf?: string;
  /** The key of each PROJ parameter. */
  readonly keys: Readonly<Record<string, number>>;
}

const SHIFT = { x_0: 3082, y_0: 3083 };
const ORIGIN = { lat_0: 3081, lon_0: 3080, ...SHIFT };
const CENTRE = { lat_0: 3089, lon_0: 3088, ...SHIFT };
const FALSE_ORIGIN = { lat_0: 3085, lon_0: 3084, x_0: 3086, y_0: 3087 };
const PARALLELS = { lat_1: 3078, lat_2: 3079 };
const SCALE = { k_0: 3092 };

/** Writers differ in which family of keys they use for a parameter. */
export const KEY_FAMILIES: readonly Method['keys'][] = [ORIGIN, CENTRE, FALSE_ORIGIN, { k_0: 3093 }];

export const METHODS: readonly Method[] = [
  { code: 1, proj: 'tmerc', cf: 'transverse_mercator', keys: { ...ORIGIN, ...SCALE } },
  { code: 7, proj: 'merc', cf: 'mercator', keys: { ...ORIGIN, ...SCALE, lat_ts: 3078 } },
  { code: 8, proj: 'lcc', cf: 'lambert_conformal_conic', keys: { ...FALSE_ORIGIN, ...PARALLELS } },
  { code: LAMBERT_ONE_PARALLEL, proj: 'lcc', keys: { ...ORIGIN, ...SCALE } },
  { code: 10, proj: 'laea', cf: 'lambert_azimuthal_equal_area', keys: CENTRE },
  { code: 11, proj: 'aea', cf: 'albers_conical_equal_area', keys: { ...ORIGIN, ...PARALLELS } },
  { code: 12, proj: 'aeqd', cf: 'azimuthal_equidistant', keys: CENTRE },
  { code: 14, proj: 'stere', cf: 'stereographic', keys: { ...CENTRE, ...SCALE } },
  {
    code: POLAR_STEREOGRAPHIC,
    proj: 'stere',
    cf: 'polar_stereographic',
    keys: { lat_ts: 3081, lon_0: 3095, ...SHIFT, ...SCALE },
  },
  { code: 16, proj: 'sterea', keys: { ...ORIGIN, ...SCALE } },
];

// What a varied key measures, for the axes of files and pictures.
import { childOf } from '../../problem/json.js';
import type { Problem } from '../../problem/schema.js';

export interface Quantity {
  readonly name: string;
  /** As CF spells them. Empty where they are not known. */
  readonly units: string;
}

const MATERIAL: Readonly<Record<string, string>> = {
  thickness: 'm',
  youngsModulus: 'Pa',
  density: 'kg m-3',
  damping: 'Pa s m-1',
};

/** The first match counts. A name may use the pattern's groups. Some units depend on the key's siblings. */
const KEYS: readonly (readonly [key: RegExp, name: string, units: string | ((owner: unknown) => string)])[] =
  [
    [/^wave\.omega$/, 'angular frequency', 'rad s-1'],
    [/^wave\.period$/, 'period', 's'],
    [/^wave\.frequency$/, 'frequency', 'Hz'],
    [/^wave\.wavenumber$/, 'wavenumber', 'rad m-1'],
    [/^ice\.thickness$/, 'ice thickness', MATERIAL.thickness],
    [/^ice\.youngsModulus$/, "Young's modulus", MATERIAL.youngsModulus],
    [/^ice\.damping$/, 'damping', MATERIAL.damping],
    [/^(ice|water)\.density$/, '$1 density', MATERIAL.density],
    [/^ice\.poissonRatio$/, "Poisson's ratio", '1'],
    [/^ice\.breakingStrain$/, 'breaking strain', '1'],
    [/^water\.depth$/, 'water depth', 'm'],
    [/^water\.gravity$/, 'gravity', 'm s-2'],
    [
      /^ice\.features\.(\d+)\.height$/,
      'height of feature $1',
      (feature) => MATERIAL[(childOf(feature, 'property') as string | undefined) ?? 'thickness'],
    ],
    [/^ice\.features\.(\d+)\.(x|y|sigma|pitch|period|a)$/, '$2 of feature $1', 'm'],
    [/^ice\.features\.(\d+)\.(seed|count)$/, '$2 of feature $1', '1'],
    [/^ice\.features\.(\d+)\.steepness$/, 'steepness of feature $1', 'm-1'],
    [/^ice\.features\.\d+\.t\.\d$/, '$&', 'rad'],
    [/^ice\.features\.\d+\.(x|y|points)\..*/, '$&', 'm'],
    [/^ice\..*\.(smoothing|taper|spacing)$/, '$&', 'm'],
    [/^forcing\.direction$/, 'wave direction', 'degree'],
    [/^forcing\.(x|y|sigma)$/, '$1 of the load', 'm'],
    [/^forcing\..*direction$/, '$&', 'degree'],
    [
      /^forcing\..*amplitude$/,
      '$&',
      (forcing) => (childOf(forcing, 'type') === 'gaussian' ? 'Pa s-1' : 'm2 s-1'),
    ],
    [/^forcing\..*pressure$/, '$&', 'Pa'],
    [/^forcing\..*force$/, '$&', 'N'],
    [/^forcing\.(\d+\.)?(x|y|sigma|elevation|origin\.\d)$/, '$&', 'm'],
    [/^probes\.(\d+)\.0$/, 'x of probe $1', 'm'],
    [/^probes\.(\d+)\.1$/, 'y of probe $1', 'm'],
    [/^probes\.(\d+)\.2$/, 'z of probe $1', 'm'],
    [/^grid\.spacing$/, 'grid spacing', 'm'],
    [/^(grid|output\.window|output\.sections)\..*/, '$&', 'm'],
    [/^solver\..*|^output\.farField$|.*\.index$/, '$&', '1'],
  ];

/** A key that is not known, such as a crop that may be in degrees, goes by its own name. */
export function quantityOf(key: string, problem: Problem): Quantity {
  const known = KEYS.find(([pattern]) => pattern.test(key));
  if (!known) return { name: key, units: '' };
  const [pattern, name, units] = known;
  const owner = key.split('.').slice(0, -1).reduce<unknown>(childOf, problem);
  return { name: key.replace(pattern, name), units: typeof units === 'string' ? units : units(owner) };
}

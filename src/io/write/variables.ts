import type { Fields } from '../../result.js';

/** Rises when a name or a meaning in the files changes. */
export const FORMAT_VERSION = 1;

/** NetCDF's. Plain numbers are stored as float64. */
export type Attributes = Readonly<
  Record<string, string | number | readonly number[] | Int32Array | undefined>
>;

/** An array as the files name it. */
export interface Variable {
  readonly name: string;
  /** As CF spells them. */
  readonly units: string;
  readonly description: string;
  readonly complex: boolean;
  /** The last axis runs fastest. A complex array interleaves its parts. */
  values(): Float64Array | Int32Array;
  /** CF's, beside the units and the description. */
  readonly attributes?: Attributes;
}

/** The attribute of a float64 variable that may have gaps. */
export const NAN_FILL: Attributes = { _FillValue: NaN };

type Row<Key> = readonly [key: Key, name: string, units: string, description: string];

const REAL_FIELDS: ReadonlySet<keyof Fields> = new Set(['thickness', 'strain', 'stress', 'broken']);

/** Every field writer stores these, in this order. */
const FIELDS: readonly Row<Exclude<keyof Fields, 'grid'>>[] = [
  ['thickness', 'thickness', 'm', 'ice thickness as solved'],
  ['potential', 'potential', 'm2 s-1', 'velocity potential at the surface'],
  ['velocity', 'velocity', 'm s-1', 'vertical velocity of the ice'],
  ['density', 'density', 'Pa s-1', 'density of the integral equation'],
  ['scatteredPotential', 'scattered_potential', 'm2 s-1', 'scattered velocity potential at the surface'],
  ['scatteredVelocity', 'scattered_velocity', 'm s-1', 'scattered vertical velocity of the ice'],
  ['elevation', 'elevation', 'm', 'upward displacement of the ice'],
  ['slopeX', 'slope_x', '1', 'slope of the ice along x'],
  ['slopeY', 'slope_y', '1', 'slope of the ice along y'],
  ['acceleration', 'acceleration', 'm s-2', 'upward acceleration of the ice'],
  ['pressure', 'pressure', 'Pa', 'dynamic water pressure under the ice'],
  ['momentXX', 'moment_xx', 'N', 'bending moment xx per metre'],
  ['momentYY', 'moment_yy', 'N', 'bending moment yy per metre'],
  ['momentXY', 'moment_xy', 'N', 'twisting moment per metre'],
  ['strain', 'strain', '1', 'greatest principal surface strain over a cycle'],
  ['stress', 'stress', 'Pa', 'greatest principal surface stress over a cycle'],
  ['broken', 'broken', '1', '1 where the strain passes the breaking strain, else 0'],
];

/** The fields that are present, each from the south-west node with x fastest. */
export function variablesOf(fields: Fields, prefix = ''): Variable[] {
  return FIELDS.flatMap(([key, name, units, description]) => {
    const values = fields[key];
    if (!values) return [];
    return { name: prefix + name, units, description, complex: !REAL_FIELDS.has(key), values: () => values };
  });
}

function partOf(variable: Variable, offset: number, suffix: string, words: string): Variable {
  return {
    ...variable,
    name: `${variable.name}_${suffix}`,
    description: `${variable.description}, ${words} part`,
    complex: false,
    values(): Float64Array {
      const pairs = variable.values();
      const part = new Float64Array(pairs.length / 2);
      for (let k = 0; k < part.length; k++) part[k] = pairs[2 * k + offset];
      return part;
    },
  };
}

/** For formats without complex numbers: each complex variable as its two parts. */
export function splitComplex(variables: readonly Variable[]): Variable[] {
  return variables.flatMap((variable) =>
    variable.complex
      ? [partOf(variable, 0, 're', 'real'), partOf(variable, 1, 'im', 'imaginary')]
      : [variable],
  );
}

export const PHASE_COMMENT = 'Fields are complex amplitudes: time goes as exp(-i omega t), and z points up.';

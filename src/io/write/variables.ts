import { summaryOf, type Fields, type Result } from '../../result.js';

/** Rises when a name or a meaning in the files changes. */
export const FORMAT_VERSION = 1;

/** A field as the files name it. */
export interface Variable {
  readonly name: string;
  /** As CF spells them. */
  readonly units: string;
  readonly description: string;
  readonly complex: boolean;
  /** From the south-west node, x fastest. A complex field interleaves its parts. */
  values(fields: Fields): Float64Array;
}

/** Every field writer stores these, in this order. */
export const VARIABLES: readonly Variable[] = [
  {
    name: 'thickness',
    units: 'm',
    description: 'ice thickness as solved',
    complex: false,
    values: (fields) => fields.thickness,
  },
  {
    name: 'potential',
    units: 'm2 s-1',
    description: 'velocity potential at the surface',
    complex: true,
    values: (fields) => fields.potential,
  },
  {
    name: 'velocity',
    units: 'm s-1',
    description: 'vertical velocity of the ice',
    complex: true,
    values: (fields) => fields.velocity,
  },
  {
    name: 'density',
    units: 'Pa s-1',
    description: 'density of the integral equation',
    complex: true,
    values: (fields) => fields.density,
  },
  {
    name: 'scattered_potential',
    units: 'm2 s-1',
    description: 'scattered velocity potential at the surface',
    complex: true,
    values: (fields) => fields.scatteredPotential,
  },
  {
    name: 'scattered_velocity',
    units: 'm s-1',
    description: 'scattered vertical velocity of the ice',
    complex: true,
    values: (fields) => fields.scatteredVelocity,
  },
];

function partOf(variable: Variable, offset: number, suffix: string, words: string): Variable {
  return {
    name: `${variable.name}_${suffix}`,
    units: variable.units,
    description: `${variable.description}, ${words} part`,
    complex: false,
    values(fields) {
      const pairs = variable.values(fields);
      return new Float64Array(pairs.length / 2).map((_, k) => pairs[2 * k + offset]);
    },
  };
}

/** For formats without complex numbers: each complex field as its two parts. */
export const REAL_VARIABLES: readonly Variable[] = VARIABLES.flatMap((variable) =>
  variable.complex ? [partOf(variable, 0, 're', 'real'), partOf(variable, 1, 'im', 'imaginary')] : [variable],
);

/** The nodes along an axis, ascending, in m. */
export function coordinatesOf({ grid }: Fields, axis: 'x' | 'y'): Float64Array {
  return Float64Array.from({ length: grid[`n${axis}`] }, (_, k) => grid[`${axis}0`] + k * grid.spacing);
}

/** The text that every field file carries about its run. */
export function recordOf(result: Result): Record<string, string> {
  return {
    comment: 'Fields are complex amplitudes: time goes as exp(-i omega t), and z points up.',
    problem: JSON.stringify(result.problem),
    summary: JSON.stringify(summaryOf(result)),
  };
}

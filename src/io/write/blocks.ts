import type { FarField, Fields, Result, Section } from '../../result.js';
import { variablesOf, type Variable } from './variables.js';

/** A real array along one axis. */
export interface Coordinate {
  readonly name: string;
  readonly units: string;
  readonly description: string;
  readonly values: Float64Array;
  /** CF's, beside the units and the description. */
  readonly attributes?: Readonly<Record<string, string>>;
}

/** Variables that share their axes. */
export interface Block {
  /** The slowest first. */
  readonly axes: readonly Coordinate[];
  /** Further coordinates along the last axis. */
  readonly positions?: readonly Coordinate[];
  readonly variables: readonly Variable[];
  /** Whether the axes are those of the map's projection. */
  readonly mapped?: boolean;
}

function mapBlock(fields: Fields, prefix: string): Block {
  const { grid } = fields;
  const axes = (['y', 'x'] as const).map((axis) => ({
    name: prefix + axis,
    units: 'm',
    description: `${axis} coordinate`,
    values: Float64Array.from({ length: grid[`n${axis}`] }, (_, k) => grid[`${axis}0`] + k * grid.spacing),
    attributes: { standard_name: `projection_${axis}_coordinate`, axis: axis.toUpperCase() },
  }));
  return { axes, variables: variablesOf(fields, prefix), mapped: true };
}

function sectionBlock(section: Section, index: number): Block {
  const prefix = `section${index}_`;
  const length = (key: keyof Section, description: string): Coordinate => ({
    name: prefix + key,
    units: 'm',
    description,
    values: section[key],
  });
  const wave = (key: keyof Section, units: string, description: string): Variable => ({
    name: prefix + key,
    units,
    description,
    complex: true,
    values: () => section[key],
  });
  return {
    axes: [
      { ...length('z', 'height above the underside of the ice'), attributes: { positive: 'up' } },
      length('distance', 'distance along the section'),
    ],
    positions: [length('x', 'x coordinate'), length('y', 'y coordinate')],
    variables: [
      wave('potential', 'm2 s-1', 'velocity potential'),
      wave('velocity', 'm s-1', 'vertical velocity of the water'),
      wave('pressure', 'Pa', 'dynamic water pressure'),
    ],
  };
}

function farFieldBlock({ direction, amplitude }: FarField): Block {
  return {
    axes: [
      {
        name: 'direction',
        units: 'degree',
        description: 'direction anticlockwise from +x',
        values: direction,
      },
    ],
    variables: [
      {
        name: 'far_field',
        units: 'm2 s-1',
        description: 'far field of the scattered potential at 1 m, falling as 1/sqrt(r)',
        complex: true,
        values: () => amplitude,
      },
    ],
  };
}

/** Every array of a result, with the solve's own grid first. No two share a name. */
export function blocksOf({ fields, window, sections = [], farField }: Result): Block[] {
  return [
    mapBlock(fields, ''),
    ...(window ? [mapBlock(window, 'window_')] : []),
    ...sections.map(sectionBlock),
    ...(farField ? [farFieldBlock(farField)] : []),
  ];
}

export const shapeOf = ({ axes }: Block): number[] => axes.map(({ values }) => values.length);

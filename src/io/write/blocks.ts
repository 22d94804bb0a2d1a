import type { Grid } from '../../grid.js';
import { summaryOf, type FarField, type Result, type Section } from '../../result.js';
import type { Projection } from '../raster.js';
import { PHASE_COMMENT, variablesOf, type Variable } from './variables.js';

/** A real array along one axis. */
export interface Coordinate {
  readonly name: string;
  /** Empty where they are not known. */
  readonly units: string;
  readonly description: string;
  readonly values: Float64Array | Int32Array;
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
  /** Where the axes are those of the map's projection. */
  readonly grid?: Grid;
}

/** What a file holds, whatever its format. */
export interface Contents {
  readonly title: string;
  /** Text about the run, by name. */
  readonly record: Readonly<Record<string, string>>;
  /** Blocks may share an axis. No other arrays share a name. */
  readonly blocks: readonly Block[];
  readonly projection?: Projection;
}

/** `prefix` goes before the names of the axes. */
export function mapBlock(grid: Grid, variables: readonly Variable[], prefix = ''): Block {
  const axes = (['y', 'x'] as const).map((axis) => ({
    name: prefix + axis,
    units: 'm',
    description: `${axis} coordinate`,
    values: Float64Array.from({ length: grid[`n${axis}`] }, (_, k) => grid[`${axis}0`] + k * grid.spacing),
    attributes: { standard_name: `projection_${axis}_coordinate`, axis: axis.toUpperCase() },
  }));
  return { axes, variables, grid };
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

/** Every array of a result, with the solve's own grid first. */
export function resultContents(result: Result): Contents {
  const { fields, window, sections = [], farField, projection } = result;
  return {
    title: 'Flexural-gravity waves in floating ice',
    record: {
      comment: PHASE_COMMENT,
      problem: JSON.stringify(result.problem),
      summary: JSON.stringify(summaryOf(result)),
    },
    blocks: [
      mapBlock(fields.grid, variablesOf(fields)),
      ...(window ? [mapBlock(window.grid, variablesOf(window, 'window_'), 'window_')] : []),
      ...sections.map(sectionBlock),
      ...(farField ? [farFieldBlock(farField)] : []),
    ],
    projection,
  };
}

export const shapeOf = ({ axes }: Block): number[] => axes.map(({ values }) => values.length);

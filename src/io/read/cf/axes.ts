import { InputError } from '../../../errors.js';
import { MOST_CELLS_A_SIDE } from '../../limits.js';
import { baseName, textOf, type Container, type Variable } from './container.js';
import { readUnpacked } from './unpack.js';

/** One horizontal dimension of a variable. */
export interface Axis {
  /** Its place among the variable's dimensions. */
  readonly position: number;
  readonly count: number;
  /** The least coordinate. */
  readonly first: number;
  /** Positive. */
  readonly step: number;
  readonly descending: boolean;
  readonly units?: string;
}

/** How far, in cells, a coordinate may lie from an even spacing. */
const UNEVENNESS = 0.01;

const ROLES = {
  x: /^(x[c\d]?|[xX][_-].*|.*_x(_coordinate)?|lon|(grid_)?longitude|east(ing)?|degrees?_?e(ast)?)$/i,
  y: /^(y[c\d]?|[yY][_-].*|.*_y(_coordinate)?|lat|(grid_)?latitude|north(ing)?|degrees?_?n(orth)?)$/i,
  other: /^([tz]|time|.* since .*)$/i,
};
const ANGULAR = /^(lon|lat|(grid_)?(longitude|latitude))$/i;

/** The variable named after a dimension, or else the only x or y that lies along it. */
function coordinateOf({ variables }: Container, dimension: string): Variable | undefined {
  const along = variables.filter(
    ({ type, dimensions }) => type && dimensions.length === 1 && dimensions[0] === dimension,
  );
  const horizontal = along.filter((variable) => ['x', 'y'].includes(roleOf(variable) ?? ''));
  return (
    along.find(({ name }) => name === dimension) ?? (horizontal.length === 1 ? horizontal[0] : undefined)
  );
}

/** By the firmest clue that the variable gives. */
export function roleOf(coordinate: Pick<Variable, 'name' | 'attributes'>): string | undefined {
  const clues = ['axis', 'standard_name', 'units'].map((name) => textOf(coordinate, name) ?? '');
  return [...clues, baseName(coordinate.name)]
    .map((clue) => Object.entries(ROLES).find(([, pattern]) => pattern.test(clue))?.[0])
    .find((role) => role !== undefined);
}

function unitsOf(coordinate: Variable): string | undefined {
  const units = textOf(coordinate, 'units');
  const angular = units
    ? /^deg/i.test(units)
    : ANGULAR.test(textOf(coordinate, 'standard_name') ?? baseName(coordinate.name));
  return angular ? 'degrees' : units;
}

async function readAxis(file: string, coordinate: Variable, position: number): Promise<Axis> {
  const [count] = coordinate.shape;
  const subject = `The coordinate ${coordinate.name} in ${file}`;
  if (count < 2 || count > MOST_CELLS_A_SIDE)
    throw new InputError(`${subject} has length ${count}; a map needs from 2 to ${MOST_CELLS_A_SIDE}.`);
  const values = await readUnpacked(coordinate, [[0, count]]);
  const units = unitsOf(coordinate);
  // Longitudes jump by a full turn where they cross the date line.
  if (units === 'degrees')
    for (let i = 1; i < count; i++) values[i] -= 360 * Math.round((values[i] - values[i - 1]) / 360);
  const [start, end] = [values[0], values[count - 1]];
  const step = (end - start) / (count - 1);
  const rounding = coordinate.type?.kind === 'float' && coordinate.type.bits === 32 ? 2 ** -23 : 0;
  const slack = UNEVENNESS * Math.abs(step) + rounding * Math.max(Math.abs(start), Math.abs(end));
  if (step === 0 || !values.every((value, i) => Math.abs(value - start - i * step) <= slack))
    throw new InputError(`${subject} is not evenly spaced. Resample the map onto a regular grid.`);
  return {
    position,
    count,
    first: Math.min(start, end),
    step: Math.abs(step),
    descending: step < 0,
    units,
  };
}

/**
 * A variable's x and y, which count cells if it has no coordinates. Where the file does not tell them apart, x is
 * the later dimension, as CF advises.
 */
export async function axesOf(
  container: Container,
  variable: Variable,
): Promise<{ x: Axis; y: Axis; bare: boolean }> {
  const { dimensions, shape } = variable;
  const coordinates = dimensions.map((dimension) => coordinateOf(container, dimension));
  const roles = dimensions.map((name, k) => roleOf(coordinates[k] ?? { name, attributes: new Map() }));
  const unclaimed = [...roles.keys()].filter((position) => roles[position] === undefined);
  const positions = ['x', 'y'].map((role) =>
    roles.includes(role) ? roles.indexOf(role) : (unclaimed.pop() ?? -1),
  );
  const bare = positions.every((position) => position >= 0 && !coordinates[position]);
  const axis = async (role: string, position: number): Promise<Axis> => {
    if (bare) return { position, count: shape[position], first: 0, step: 1, descending: false };
    const coordinate = coordinates[position];
    if (coordinate && coordinate.shape[0] === shape[position])
      return readAxis(container.name, coordinate, position);
    throw new InputError(
      `${variable.name} in ${container.name} has no ${role} coordinates. Add a coordinate variable, ` +
        'in metres, for each of its horizontal dimensions.',
    );
  };
  return { x: await axis('x', positions[0]), y: await axis('y', positions[1]), bare };
}

import { InputError } from '../../../errors.js';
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

const MAX_AXIS_LENGTH = 10_000_000;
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
function roleOf(coordinate: Variable): string | undefined {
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
  if (count < 2 || count > MAX_AXIS_LENGTH)
    throw new InputError(`${subject} has length ${count}; a map needs from 2 to ${MAX_AXIS_LENGTH}.`);
  const values = await readUnpacked(coordinate, [[0, count]]);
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
    units: unitsOf(coordinate),
  };
}

/** A variable's x and y. Where the file does not tell them apart, x is the later dimension, as CF advises. */
export async function axesOf(container: Container, variable: Variable): Promise<{ x: Axis; y: Axis }> {
  const coordinates = variable.dimensions.map((dimension) => coordinateOf(container, dimension));
  const roles = coordinates.map((coordinate) => coordinate && roleOf(coordinate));
  const unclaimed = [...roles.keys()].filter((position) => roles[position] === undefined);
  const axis = (role: 'x' | 'y'): Promise<Axis> => {
    const position = roles.includes(role) ? roles.indexOf(role) : (unclaimed.pop() ?? -1);
    const coordinate = coordinates[position];
    if (coordinate) return readAxis(container.name, coordinate, position);
    throw new InputError(
      `${variable.name} in ${container.name} has no ${role} coordinates. Add a coordinate variable, ` +
        'in metres, for each of its horizontal dimensions.',
    );
  };
  const x = await axis('x');
  return { x, y: await axis('y') };
}

import { InputError } from '../../../errors.js';
import { checkSides } from '../../limits.js';
import type { Raster, RasterOptions } from '../../raster.js';
import { roleOf } from '../cf/axes.js';
import { baseName, type Container, type Range, type Variable } from '../cf/container.js';
import { cfRaster } from '../cf/raster.js';
import { chooseVariable } from '../cf/variable.js';
import { product } from '../dense.js';

/** Values that could be a map's x or y, and the dimension of the map that they follow, if they show it. */
interface Coordinate {
  readonly name: string;
  readonly values: Float64Array;
  readonly along?: number;
}

/** How far, as a part of its first step, a coordinate matrix may vary across its own direction. */
const SKEW = 0.01;

const longSides = ({ shape }: Variable): number => shape.filter((length) => length > 1).length;
const folderOf = ({ name }: Variable): string => name.slice(0, -baseName(name).length);

/** From a vector, or from a matrix as meshgrid and ndgrid make them. */
async function coordinateOf(file: string, variable: Variable): Promise<Coordinate> {
  const { name, shape } = variable;
  const whole = shape.map((length): Range => [0, length]);
  if (longSides(variable) === 1) {
    checkSides(`${name} in ${file}`, product(shape), 1);
    return { name, values: await variable.read(whole) };
  }
  checkSides(`${name} in ${file}`, shape[0], shape[1]);
  for (const along of shape.length === 2 ? [0, 1] : []) {
    const line = (at: number): Promise<Float64Array> => variable.read(whole.with(1 - along, [at, at + 1]));
    const last = shape[1 - along] - 1;
    const values = await line(0);
    const slack = SKEW * Math.abs(values[1] - values[0]);
    const repeats = async (at: number): Promise<boolean> =>
      (await line(at)).every((value, n) => Math.abs(value - values[n]) < slack);
    if ((await repeats(last)) && (await repeats(last >> 1))) return { name, values, along };
  }
  throw new InputError(
    `${name} in ${file} is not a grid along x and y. Resample the map onto a regular grid.`,
  );
}

/** The x or y beside a map; a length is preferred to an angle, and a vector to a matrix. */
function findCoordinate({ variables }: Container, map: Variable, role: 'x' | 'y'): Variable | undefined {
  const rank = (variable: Variable): number =>
    (baseName(variable.name).toLowerCase() === role ? 0 : /^l/i.test(baseName(variable.name)) ? 20 : 10) +
    longSides(variable);
  return variables
    .filter(
      (other) => other !== map && other.type && folderOf(other) === folderOf(map) && longSides(other) > 0,
    )
    .filter((other) => roleOf({ ...other, name: other.name.toLowerCase() }) === role)
    .sort((a, b) => rank(a) - rank(b))
    .at(0);
}

/** The map among MATLAB's arrays, whose rows are the `rows` of their stored dimensions. */
export async function workspaceRaster(
  container: Container,
  options: RasterOptions,
  rows: 'first' | 'last',
): Promise<Raster> {
  const matrices = container.variables.filter((variable) => longSides(variable) >= 2);
  const map = chooseVariable({ ...container, variables: matrices }, options.variable?.replaceAll('.', '/'));
  const rank = map.shape.length;
  const [row, column] = rows === 'first' ? [0, 1] : [rank - 1, rank - 2];
  const dimensions = map.shape.map((_, k) => `dimension ${rows === 'first' ? k + 1 : rank - k}`);
  const [xVariable, yVariable] = [findCoordinate(container, map, 'x'), findCoordinate(container, map, 'y')];
  const [variables, notes]: [Variable[], string[]] = [[{ ...map, dimensions }], []];
  [dimensions[row], dimensions[column]] = ['y', 'x'];

  if (xVariable && yVariable) {
    const [x, y] = [
      await coordinateOf(container.name, xVariable),
      await coordinateOf(container.name, yVariable),
    ];
    const plane = Math.min(row, column);
    const follows = ({ values, along }: Coordinate, k: number): boolean =>
      values.length === map.shape[k] && (along === undefined || plane + along === k);
    const [upright, transposed] = [
      follows(x, column) && follows(y, row),
      follows(x, row) && follows(y, column),
    ];
    if (!upright && !transposed)
      throw new InputError(
        `${map.name} in ${container.name} is ${map.shape[row]} × ${map.shape[column]}, which does not fit ` +
          `${x.name} (${x.values.length}) and ${y.name} (${y.values.length}). Give one coordinate a row and a column.`,
      );
    if (!upright) [dimensions[row], dimensions[column]] = ['x', 'y'];
    if (upright && transposed)
      notes.push(`${map.name} is square; its rows are taken to follow ${y.name}, as from meshgrid.`);
    for (const [role, { name, values }, { type }] of [
      ['x', x, xVariable],
      ['y', y, yVariable],
    ] as const)
      variables.push({
        name,
        type,
        shape: [values.length],
        dimensions: [role],
        attributes: new Map<string, string | number[]>([
          ['axis', role],
          ['_FillValue', [NaN]],
        ]),
        read: ([[from, to]]) => Promise.resolve(values.slice(from, to)),
      });
  }
  const raster = await cfRaster(
    { ...container, variables },
    { ...options, variable: map.name },
    rows === 'last',
  );
  return { ...raster, notes: [...(raster.notes ?? []), ...notes] };
}

// A field that code gives: a function on a box, or values on a grid.
import * as z from 'zod/mini';
import { interval, offset, size, whole } from './values.js';

const MOST_NODES_A_SIDE = 2 ** 14;

const isFiniteList = (value: unknown): boolean =>
  (value instanceof Float64Array || Array.isArray(value)) &&
  Array.from<unknown>(value).every(Number.isFinite);

const keys = {
  f: z.optional(z.custom((value) => typeof value === 'function', 'must be a function of x and y')),
  x: z.optional(interval('[from, to], in m.')),
  y: z.optional(interval('[from, to], in m.')),
  scale: z.optional(size("The size of the function's finest detail, as the σ of a Gaussian, in m.")),
  grid: z.optional(
    z.strictObject({
      x0: offset("The first node's x, in m."),
      y0: offset("The first node's y, in m."),
      nx: whole('The nodes along x.', MOST_NODES_A_SIDE),
      ny: whole('The nodes along y.', MOST_NODES_A_SIDE),
      spacing: size('The distance between nodes, in m.'),
    }),
  ),
  values: z.optional(z.custom<ArrayLike<number>>(isFiniteList, 'must be a Float64Array of finite numbers')),
};

type Keys = z.output<z.ZodMiniObject<typeof keys>>;

const checks = [
  z.refine<Keys>(({ f, scale }) => f !== undefined || scale === undefined, {
    error:
      'must be a function. JSON cannot hold one, so a run that was given a function cannot be repeated from its ' +
      'file. Run the code that made it',
    path: ['f'],
    abort: true,
  }),
  z.refine<Keys>(({ f, x, y, scale, grid, values }) => {
    const [formula, samples] = [
      [f, x, y, scale],
      [grid, values],
    ];
    return formula.some(Boolean) ? formula.every(Boolean) && !samples.some(Boolean) : samples.every(Boolean);
  }, 'must have either f, x, y and scale, or grid and values'),
  z.refine<Keys>(
    ({ grid, values }) => !grid || !values || [1, 2].includes(values.length / (grid.nx * grid.ny)),
    {
      error: "must hold one number for each of the grid's nodes, or two for each where they are complex",
      path: ['values'],
    },
  ),
];

export const givenField = z.strictObject(keys).check(...checks);
export const customForcing = z.strictObject({ type: z.literal('custom'), ...keys }).check(...checks);

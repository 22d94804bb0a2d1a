// The kinds of value that a problem file holds. Descriptions reach editors and error messages alike.
import * as z from 'zod/mini';

/** In metres. Bounding lengths keeps their squares and ratios within float64. */
const LONGEST = 1e12;
const SHORTEST = 1e-9;

export function described<Schema extends z.ZodMiniType>(description: string, schema: Schema): Schema {
  z.globalRegistry.add(schema, { description });
  return schema;
}

export function number(description: string, ...limits: z.core.$ZodCheck<number>[]): z.ZodMiniNumber<number> {
  return described(description, z.number().check(...limits));
}

export function positive(description: string): z.ZodMiniNumber<number> {
  return number(description, z.gt(0));
}

export function whole(description: string, most: number): z.ZodMiniNumber<number> {
  return described(description, z.int().check(z.gte(1), z.lte(most)));
}

/** A size above zero. */
export function size(description: string): z.ZodMiniNumber<number> {
  return number(description, z.gte(SHORTEST), z.lte(LONGEST));
}

/** A coordinate or a height, of either sign. */
export function offset(description: string): z.ZodMiniNumber<number> {
  return number(description, z.gte(-LONGEST), z.lte(LONGEST));
}

type Pair = z.ZodMiniTuple<readonly [z.ZodMiniNumber<number>, z.ZodMiniNumber<number>], null>;

export function point(description: string): Pair {
  return described(description, z.tuple([offset('x, in m.'), offset('y, in m.')]));
}

export function interval(description: string, end = offset): Pair {
  const ascending = z.refine<[number, number]>(
    ([from, to]) => from < to,
    'must be [from, to], with the lesser number first',
  );
  return described(description, z.tuple([end('Its start.'), end('Its end.')]).check(ascending));
}

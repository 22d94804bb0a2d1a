import { safeParse } from 'zod/mini';
import { InputError } from '../errors.js';
import { problemJsonSchema, problemSchema } from './definition.js';
import { explain } from './explain.js';
import type { CheckedProblem } from './types.js';

export type { CheckedProblem, Feature, Forcing, Point, Problem } from './types.js';

/** A copy of `value` with its defaults filled in. Throws an `InputError` that says what is wrong with it. */
export function checkProblem(value: unknown): CheckedProblem {
  const parsed = safeParse(problemSchema, value, { jitless: true });
  if (!parsed.success) throw new InputError(explain(parsed.error.issues, value, problemJsonSchema()));
  const { solver } = parsed.data;
  const tolerance = solver.tolerance ?? Math.min(1e-8, solver.accuracy / 100);
  return { ...parsed.data, solver: { ...solver, tolerance } };
}

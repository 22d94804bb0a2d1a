import { safeParse, type ZodMiniType } from 'zod/mini';
import { InputError } from '../errors.js';
import { problemJsonSchema, problemSchema } from './definition.js';
import { explain } from './explain.js';
import { childOf } from './json.js';
import type { CheckedForcing, CheckedProblem } from './types.js';

export type {
  CheckedForcing,
  CheckedProblem,
  Feature,
  Forcing,
  Point,
  ProbePoint,
  Problem,
} from './types.js';

type Parsed = Omit<CheckedProblem, 'solver'> & {
  readonly solver: Omit<CheckedProblem['solver'], 'tolerance'> & { readonly tolerance?: number };
};

const schemas = new Map<string, ZodMiniType>();

/** The schema for the forms that this value uses, so that a message names one fault, not one for each form. */
function schemaFor(value: unknown): ZodMiniType {
  const [ice, forcing] = [childOf(value, 'ice'), childOf(value, 'forcing')];
  const form = Array.isArray(forcing) ? 'list' : 'one';
  const library =
    ['alpha', 'beta'].some((key) => typeof childOf(ice, key) === 'object') ||
    [forcing].flat().some((part) => childOf(part, 'type') === 'custom');
  const key = `${form} ${library}`;
  const schema = schemas.get(key) ?? problemSchema(library, form);
  schemas.set(key, schema);
  return schema;
}

function withAmplitude(part: CheckedForcing): CheckedForcing {
  if (part.type === 'plane' && part.elevation === undefined)
    return { ...part, amplitude: part.amplitude ?? 1 };
  if (part.type === 'gaussian' && part.pressure === undefined)
    return { ...part, amplitude: part.amplitude ?? 1 };
  return part;
}

/** Refuses what a finite depth rules out. */
function checkDepth({ water: { depth }, solver, probes, output }: Parsed): void {
  if (depth === undefined) return;
  if (solver.quadrature === 'zeta') {
    throw new InputError(
      'solver.quadrature "zeta" is for infinitely deep water only. Use "spectral", or leave out water.depth.',
    );
  }
  const belowBed = (name: string, reach: number): InputError =>
    new InputError(`${name} is ${reach} m down, below the sea bed: water.depth is ${depth} m.`);
  probes.forEach(([, , z = 0], index) => {
    if (-z > depth) throw belowBed(`probes.${index}`, -z);
  });
  output?.sections?.forEach(({ depth: reach = 0 }, index) => {
    if (reach > depth) throw belowBed(`output.sections.${index}.depth`, reach);
  });
}

/** A copy of `value` with its defaults filled in. Throws an `InputError` that says what is wrong with it. */
export function checkProblem(value: unknown): CheckedProblem {
  const schema = schemaFor(value);
  const parsed = safeParse(schema, value, { jitless: true });
  if (!parsed.success) throw new InputError(explain(parsed.error.issues, value, problemJsonSchema(schema)));
  const problem = parsed.data as Parsed;
  checkDepth(problem);
  const { solver, forcing } = problem;
  return {
    ...problem,
    forcing: 'type' in forcing ? withAmplitude(forcing) : forcing.map(withAmplitude),
    solver: { ...solver, tolerance: solver.tolerance ?? Math.min(1e-8, solver.accuracy / 100) },
  };
}

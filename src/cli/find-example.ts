import { InputError } from '../errors.js';
import { examples } from '../problem/examples.js';
import { nearest } from '../problem/nearest.js';
import type { Problem } from '../problem/schema.js';

/** The bundled example of that name. Where there is none, throws `complaint` with the nearest name. */
export function findExample(name: string, complaint: string): Problem {
  if (Object.hasOwn(examples, name)) return examples[name];
  const guess = nearest(name, Object.keys(examples));
  const hint = guess === undefined ? '' : ` The nearest example is "${guess}".`;
  throw new InputError(`${complaint}${hint} "flexwave examples" lists the examples.`);
}

import { InputError } from '../errors.js';
import { parseProblem as parseJson } from './parse.js';
import { checkProblem, type Problem } from './schema.js';

/**
 * The problem in a problem file's text or bytes, as written: no default is filled in. Throws an `InputError`
 * that opens with `name` and says what is wrong.
 */
export function parseProblem(text: string | Uint8Array, name = 'The problem'): Problem {
  const value = parseJson(text, name);
  try {
    checkProblem(value);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${name}: ${error.message}`) : error;
  }
  return value as Problem;
}

import { InputError } from '../errors.js';
import { childOf, isRecord, nameOf, show } from './json.js';
import { parseProblem } from './parse.js';

const MOST_STEPS = 16;
/** Wider than JSON, which lacks .5, 5. and +5. */
export const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const INDEX = /^\d+$/;

/** Splits `KEY=VALUE`. The value is JSON where it can be, and text otherwise. */
export function parseSetting(text: string): [key: string, value: unknown] {
  const equals = text.indexOf('=');
  const [key, value] = [text.slice(0, equals).trim(), text.slice(equals + 1).trim()];
  if (equals < 0 || key === '' || value === '') {
    throw new InputError(`The setting ${show(text)} must be KEY=VALUE, such as grid.spacing=10.`);
  }
  if (DECIMAL.test(value)) return [key, Number(value)];
  if (/^[[{"]|^(true|false|null)$/.test(value)) {
    try {
      return [key, parseProblem(value, `The value of ${key}`)];
    } catch (error) {
      // No list or object is spelt without its closing bracket, but a file's name may open with one.
      if (/^\{.*\}$|^\[.*\]$/s.test(value)) throw error;
    }
  }
  return [key, value];
}

/**
 * A copy of `problem` with one value set. `key` is a path such as `ice.features.0.sigma` or
 * `ice.features[0].sigma`, and the index after a list's last appends. One key of `wave` replaces the others.
 */
export function withSetting(problem: unknown, key: string, value: unknown): unknown {
  const steps = key.replace(/\[(\d+)\]/g, '.$1').split('.');
  if (steps.length > MOST_STEPS || steps.some((step) => step === '' || step === '__proto__')) {
    throw new InputError(`${show(key)} is not a key. Keys look like grid.spacing or ice.features.0.sigma.`);
  }

  const set = (parent: unknown, depth: number): unknown => {
    if (depth === steps.length) return value;
    const step = steps[depth];
    const here = nameOf(steps.slice(0, depth));
    const refusal = (reason: string): InputError => new InputError(`Cannot set ${nameOf(steps)}: ${reason}.`);
    const current = parent === undefined ? (INDEX.test(step) ? [] : {}) : parent;
    if (Array.isArray(current)) {
      if (!INDEX.test(step) || Number(step) > current.length) {
        throw refusal(
          `${here} is a list of ${current.length}, so it takes an index from 0 to ${current.length}`,
        );
      }
      return current.toSpliced(Number(step), 1, set(current[Number(step)], depth + 1));
    }
    if (!isRecord(current)) throw refusal(`${here} is ${show(current)}, which has no keys`);
    const kept = depth === 1 && steps[0] === 'wave' ? {} : current;
    return { ...kept, [step]: set(childOf(current, step), depth + 1) };
  };
  return set(problem, 0);
}

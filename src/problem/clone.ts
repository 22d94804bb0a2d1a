import { isRecord } from './json.js';

function copyOf(value: unknown): unknown {
  if (value instanceof Float64Array) return Array.from(value);
  if (Array.isArray(value)) return value.map(copyOf);
  if (!isRecord(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, copyOf(member)]));
}

/** A deep copy that shares the problem's functions. Typed arrays become lists, which JSON can hold. */
export function cloneProblem<T extends object>(problem: T): T {
  return copyOf(problem) as T;
}

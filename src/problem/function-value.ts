import { InputError } from '../errors.js';
import type { FunctionField } from './types.js';

/** What a user's function gives at a point, as [re, im]. `name` is how a message calls the function. */
export function functionValue(
  { f }: FunctionField,
  x: number,
  y: number,
  name: string,
): readonly [number, number] {
  const value: unknown = f(x, y);
  const parts: unknown[] = Array.isArray(value) ? value : [value, 0];
  if (parts.length === 2 && parts.every(Number.isFinite)) return parts as [number, number];
  throw new InputError(
    `${name} gives ${String(value)} at (${x}, ${y}). It must give a finite number, or [re, im].`,
  );
}

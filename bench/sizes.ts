import { InputError } from '../src/errors.js';

const [LEAST, MOST] = [8, 8192];

/** Points a side, from a list with commas. */
export function parseSizes(text: string): number[] {
  const sizes = text.split(',').map(Number);
  if (sizes.every((size) => Number.isInteger(size) && size >= LEAST && size <= MOST)) return sizes;
  throw new InputError(`Sizes are whole numbers from ${LEAST} to ${MOST}, such as 512,1024.`);
}

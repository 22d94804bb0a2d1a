import type { Reduction, Study } from './study.js';

/** None for a plain sweep. */
export function reductionOf(_study: Study): Reduction | undefined {
  return undefined;
}

import { EnsembleReduction } from './ensemble/reduction.js';
import { SeaReduction } from './sea/reduction.js';
import type { Reduction, Study } from './study.js';

/** None for a plain sweep. */
export function reductionOf(study: Study): Reduction | undefined {
  if (study.kind === 'sweep') return undefined;
  return study.kind === 'sea' ? new SeaReduction(study) : new EnsembleReduction(study);
}

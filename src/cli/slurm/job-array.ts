import { InputError } from '../../errors.js';
import type { Study } from '../../sweep/study.js';
import type { LoadedProblem } from '../problem-source.js';
import type { StudyFlags } from '../study/flags.js';

/** Writes the jobs of a study, and says how to submit them. Returns the exit status. */
export function writeJobArray(study: Study, _loaded: LoadedProblem, _flags: StudyFlags): Promise<number> {
  return Promise.reject(new InputError(`Cannot write the jobs of a ${study.kind} yet.`));
}

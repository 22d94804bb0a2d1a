import { checkStudy, type Study } from '../../sweep/study.js';
import { InputError } from '../../errors.js';
import type { LoadedProblem } from '../problem-source.js';
import type { StudyFlags } from './flags.js';

/** Solves the rows that the journal lacks and writes the outputs. Returns the exit status. */
export function runStudy(study: Study, _loaded: LoadedProblem, flags: StudyFlags): Promise<number> {
  checkStudy(study);
  return Promise.reject(new InputError(`Cannot write "${flags.out[0]}" yet.`));
}

import type { BackendChoice } from '../../solve/options.js';
import type { Shard } from '../../sweep/types.js';

/** What `studyCommand` parses. */
export interface StudyFlags {
  readonly set?: readonly string[];
  readonly backend: BackendChoice;
  /** The journal lies beside the first. */
  readonly out: readonly string[];
  readonly shard?: Shard;
  /** The count of tasks in a job array, which is written in place of a run. */
  readonly slurm?: number;
  readonly retry?: boolean;
  readonly overwrite?: boolean;
  readonly json?: boolean;
  readonly quiet?: boolean;
}

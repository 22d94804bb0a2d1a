// `flexwave slurm-task`, which each task of a job array runs.
import { dirname, resolve } from 'node:path';
import { InputError } from '../../errors.js';
import { readJournal } from '../../node/journal.js';
import { mapFilesOf } from '../problem-source.js';
import type { StudyFlags } from '../study/flags.js';
import { differenceBetween, headerOf } from '../study/identity.js';
import { runStudy } from '../study/run.js';

export interface TaskFlags extends Pick<StudyFlags, 'backend' | 'retry'> {
  readonly task: number;
  readonly tasks: number;
  readonly part: string;
}

/** Solves a shard of the study that `--slurm` froze in `path`. Maps are too large to copy, so they are checked. */
export async function run(path: string, { task, tasks, part, ...flags }: TaskFlags): Promise<number> {
  const frozen = (await readJournal(path))?.header;
  if (!frozen) throw new InputError(`There is no "${path}". Write the jobs again, with --slurm.`);
  const { study } = frozen;
  const directory = dirname(resolve(path));
  const difference = differenceBetween(frozen, await headerOf(study, directory));
  if (difference) {
    throw new InputError(
      `The study has changed since its jobs were written: ${difference}. Put that back, or write the jobs again with --overwrite.`,
    );
  }
  const inputs = [resolve(path), ...mapFilesOf(study.problem).map(([, file]) => file)];
  return runStudy(
    study,
    { problem: study.problem, directory, inputs },
    { ...flags, out: [part], shard: { index: task, count: tasks } },
  );
}

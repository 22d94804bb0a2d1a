// Faults of a study's inputs that only show once its maps are read.
import { InputError } from '../../errors.js';
import { entryAt } from '../../node/output-file.js';
import { nodePlatform } from '../../node/platform.js';
import { planOn } from '../../solve/plan.js';
import { valuesAt } from '../../sweep/axes.js';
import { problemWith, type Study } from '../../sweep/study.js';
import type { JournalHeader } from '../../node/journal-format.js';
import { mapFilesOf } from '../problem-source.js';
import { digestOfFile } from './identity.js';

const TRIALS_PER_AXIS = 8;

/** The first row, the last, and some along each axis. */
function* trialsOf({ axes }: Study): Generator<Record<string, number>> {
  const first = valuesAt(axes, 0);
  yield first;
  yield Object.fromEntries(axes.map(({ key, values }) => [key, values[values.length - 1]]));
  for (const { key, values } of axes) {
    const step = Math.ceil(values.length / TRIALS_PER_AXIS);
    for (let place = step; place < values.length; place += step) yield { ...first, [key]: values[place] };
  }
}

/** Throws an `InputError` that the varied values do not change, such as a map's missing variable. */
export async function refuseHopeless(study: Study, directory: string): Promise<void> {
  let shared: InputError | undefined;
  for (const values of trialsOf(study)) {
    const fault = await planOn(nodePlatform, problemWith(study.problem, values), {
      backend: 'cpu',
      directory,
    }).catch((error: unknown) => error);
    if (!(fault instanceof InputError) || (shared && shared.message !== fault.message)) return;
    shared = fault;
  }
  if (shared) throw shared;
}

/** Returns a check that throws an `InputError` once a map is no longer the one that the header names. */
export function watchMaps({ study, checked }: JournalHeader): () => Promise<void> {
  const digests = new Map(mapFilesOf(checked));
  const stamps = new Map<string, string>();
  return async () => {
    for (const [key, file] of mapFilesOf(study.problem)) {
      const entry = await entryAt(file).catch(() => undefined);
      const stamp = [entry?.ino, entry?.size, entry?.mtimeNs].join();
      if (stamp !== (stamps.get(key) ?? stamp) && (await digestOfFile(file)) !== digests.get(key))
        throw new InputError(
          `The map "${file}" has changed during the run. Put it back, and run the command again.`,
        );
      stamps.set(key, stamp);
    }
  };
}

// The folder of a job array: its scripts, its frozen study, its parts and its logs.
import { chmod, mkdir, readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError } from '../../errors.js';
import { encodeHeader, type JournalHeader } from '../../node/journal-format.js';
import { readJournal } from '../../node/journal.js';
import { explainFileFault } from '../../node/output-fault.js';
import { entryAt, writeAtomically } from '../../node/output-file.js';
import { differenceBetween } from '../study/identity.js';
import { FILES } from './scripts.js';

const FIX = 'Choose another --out, or add --overwrite to start afresh.';

async function namesIn(folder: string): Promise<string[]> {
  try {
    return (await entryAt(folder)) ? await readdir(folder) : [];
  } catch (fault) {
    throw explainFileFault(fault, `Cannot write the jobs in "${folder}"`);
  }
}

/** Throws an `InputError` if these jobs would mix with others, or replace files that are no job's. Changes nothing. */
export async function checkFolder(folder: string, header: JournalHeader, overwrite = false): Promise<void> {
  const names = await namesIn(folder);
  if (names.length > 0 && !names.includes(FILES.study))
    throw new InputError(
      `"${folder}" exists, and holds no jobs of flexwave's. Move it, or choose another --out.`,
    );
  const begun = names.includes(FILES.record) || (await namesIn(join(folder, FILES.parts))).length > 0;
  const earlier = begun && !overwrite && (await readJournal(join(folder, FILES.study)))?.header;
  if (!earlier) return;
  const difference = differenceBetween(earlier, header);
  if (difference)
    throw new InputError(`"${folder}" holds the jobs of a different study: ${difference}. ${FIX}`);
  const { count } = earlier.shard;
  if (count !== header.shard.count)
    throw new InputError(
      `"${folder}" holds this study split in ${count}, so only --slurm ${count} carries on. ${FIX}`,
    );
}

/** The record of submitted jobs outlives `overwrite`, so that new jobs cannot start beside the old. */
export async function writeFolder(
  folder: string,
  header: JournalHeader,
  scripts: Readonly<Record<string, string>>,
  overwrite = false,
): Promise<void> {
  const inner = [FILES.parts, FILES.logs].map((name) => join(folder, name));
  try {
    if (overwrite) for (const path of inner) await rm(path, { recursive: true, force: true });
    await mkdir(folder, { recursive: true });
    // A journal's header alone: the problem, the values, the maps' digests and the count of shards.
    await writeAtomically(join(folder, FILES.study), encodeHeader(header));
    for (const path of inner) await mkdir(path, { recursive: true });
    for (const [name, text] of Object.entries(scripts)) {
      await writeAtomically(join(folder, name), text);
      await chmod(join(folder, name), 0o755);
    }
  } catch (fault) {
    throw explainFileFault(fault, `Cannot write the jobs in "${folder}"`);
  }
}

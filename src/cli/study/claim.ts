// Whose the outputs are: which journal they belong to, and whether a command may write them.
import { rename, rm } from 'node:fs/promises';
import { resolve } from 'node:path';
import { InputError } from '../../errors.js';
import { checkStudyFormat } from '../../io/write/study-formats.js';
import type { JournalContents } from '../../node/journal-format.js';
import { sumsBeside } from '../../node/journal-sums.js';
import { journalBeside, listedName, readJournal } from '../../node/journal.js';
import { explainFileFault } from '../../node/output-fault.js';
import { checkWritable, entryAt, removeTemporaries } from '../../node/output-file.js';
import { lockOutputs, type Lock } from '../../node/output-lock.js';
import type { Study } from '../../sweep/study.js';
import { printError } from '../terminal.js';

const SET_ASIDE_SUFFIX = '.old';
const FIX = 'Choose another --out, or add --overwrite to replace it.';

export interface Claim {
  /** The journal's path. */
  readonly journal: string;
  /** What it holds, if the command is to carry on from there. */
  readonly earlier?: JournalContents;
  /** The journals of other runs, whose outputs are gone. */
  readonly stale: readonly string[];
}

/** Why a command cannot carry on from this journal, to follow the output's name. Nothing if it can. */
export type Objection = (earlier: JournalContents) => string | undefined;

const sidecarsOf = (output: string): string[] => [journalBeside(output), sumsBeside(journalBeside(output))];

/** The distinct outputs, each of which can be written without harm to `inputs`. */
export async function checkOutputs(
  study: Study,
  given: readonly string[],
  inputs: readonly string[],
): Promise<string[]> {
  const outputs = given.filter(
    (path, i) => given.findIndex((other) => resolve(other) === resolve(path)) === i,
  );
  for (const path of outputs) {
    await checkWritable(path, inputs);
    checkStudyFormat(study, path);
    await checkWritable(journalBeside(path), inputs);
  }
  return outputs;
}

/** Runs `work` as the only writer of `outputs`. */
export async function holding<Value>(
  outputs: readonly string[],
  work: (lock: Lock) => Promise<Value>,
): Promise<Value> {
  const lock = await lockOutputs(outputs, (note) => {
    printError(`note: ${note}`);
  });
  try {
    return await work(lock);
  } finally {
    await lock.release();
  }
}

async function those(paths: readonly string[], test: (path: string) => Promise<unknown>): Promise<string[]> {
  const passed = await Promise.all(paths.map(test));
  return paths.filter((_, i) => passed[i]);
}

/** Throws an `InputError` if writing `outputs` would lose or mix results. Changes nothing. */
export async function claimOutputs(outputs: readonly string[], objection: Objection): Promise<Claim> {
  // An empty file, as mktemp makes, holds nothing to lose.
  const present = await those(outputs, async (path) => (await entryAt(path))?.size);
  const journalled = await those(outputs, (path) => entryAt(journalBeside(path)));
  const [owner = outputs[0], ...rivals] = journalled;
  const journal = journalBeside(owner);
  const rival = rivals.find((path) => present.includes(path));
  if (rival)
    throw new InputError(
      `"${owner}" and "${rival}" have a journal each, so they are of separate runs. ${FIX}`,
    );

  const earlier = await readJournal(journal).catch((fault: unknown) => {
    throw fault instanceof InputError ? new InputError(`${fault.message} ${FIX}`) : fault;
  });
  const reason = earlier && objection(earlier);
  if (reason) {
    // Where no output was ever written, none was deleted.
    const deleted = present.length === 0 && (earlier.outputs.size > 0 || earlier.rows.size === 0);
    if (deleted) return { journal: journalBeside(outputs[0]), stale: journalled.map(journalBeside) };
    throw new InputError(
      `"${present.length === 0 || present.includes(owner) ? owner : present[0]}" ${reason}. ${FIX}`,
    );
  }
  const foreign = present.find(
    (path) => !earlier || (path !== owner && !earlier.outputs.has(listedName(journal, path))),
  );
  if (foreign) {
    const doubt = earlier
      ? `this study did not write it`
      : `has no journal ("${journalBeside(foreign)}") to say what it holds`;
    throw new InputError(`"${foreign}" exists, and ${doubt}. ${FIX}`);
  }
  return { journal, earlier, stale: rivals.map(journalBeside) };
}

async function setAside(journal: string): Promise<void> {
  let aside = journal + SET_ASIDE_SUFFIX;
  for (let copy = 2; await entryAt(aside); copy++) aside = `${journal}${SET_ASIDE_SUFFIX}${copy}`;
  await rename(journal, aside);
  if (await entryAt(sumsBeside(journal))) await rename(sumsBeside(journal), sumsBeside(aside));
  printError(`note: "${journal}" was of another run, whose results are gone. It is now "${aside}".`);
}

/** Clears the way for the holder of the lock. With no claim, it deletes the outputs and their journals. */
export async function takeOutputs(outputs: readonly string[], found: Claim | undefined): Promise<Claim> {
  const claim = found ?? { journal: journalBeside(outputs[0]), stale: [] };
  // Outputs go before journals, so that a kill leaves none without its journal.
  const files = [...outputs, ...outputs.flatMap(sidecarsOf)];
  try {
    for (const journal of claim.stale) await setAside(journal);
    for (const path of files) {
      await removeTemporaries(path);
      if (!found) await rm(path, { force: true });
    }
    if (!claim.earlier) await rm(sumsBeside(claim.journal), { force: true });
  } catch (fault) {
    throw explainFileFault(fault, `Cannot write "${outputs[0]}"`);
  }
  return claim;
}

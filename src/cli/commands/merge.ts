import { realpath } from 'node:fs/promises';
import { resolve } from 'node:path';
import { InputError } from '../../errors.js';
import { writeSums } from '../../node/journal-sums.js';
import { journalBeside, listedName, readJournal, writeJournal } from '../../node/journal.js';
import { checkOutputs, claimOutputs, holding, takeOutputs } from '../study/claim.js';
import { finishStudy } from '../study/finish.js';
import type { StudyFlags } from '../study/flags.js';
import { fingerprintOf, shardName, WHOLE } from '../study/identity.js';
import { Outputs } from '../study/outputs.js';
import { filesOf, findParts, type Part } from '../study/part-files.js';
import { checkAlike, joinParts, objectionToMerge } from '../study/parts.js';
import { RowWarnings } from '../study/warnings.js';
import { printError } from '../terminal.js';

interface MergeFlags extends Pick<StudyFlags, 'out' | 'overwrite' | 'json' | 'quiet'> {
  readonly partial?: boolean;
}

const listOf = (lead: string, items: readonly string[]): string => [lead, ...items].join('\n  ');

/** Even a part that is not being merged, and even with --overwrite. */
async function spareParts(outputs: readonly string[], parts: readonly Part[]): Promise<void> {
  const real = (path: string): Promise<string> => realpath(path).catch(() => resolve(path));
  const taken = new Set(await Promise.all(parts.flatMap(filesOf).map(real)));
  for (const path of outputs) {
    const shard = (await readJournal(journalBeside(path)).catch(() => undefined))?.header.shard ?? WHOLE;
    if (shard.count > 1 || taken.has(await real(path))) {
      const which = shard.count > 1 ? `part ${shardName(shard)}` : 'a part';
      throw new InputError(`Cannot write "${path}": it belongs to ${which}. Choose another --out.`);
    }
  }
}

/** The whole gets a journal too, so that it is a study like any other: its own command can finish it or add to it. */
export async function run(names: readonly string[], flags: MergeFlags): Promise<number> {
  const found = await findParts(names);
  // A pattern may catch an earlier merge, and files that are no study's.
  const solved = found.parts.filter(({ contents }) => !contents.header.merged);
  const parts = solved.length > 0 ? solved : found.parts;
  const unused = [
    ...found.passedOver,
    ...found.parts.filter((part) => !parts.includes(part)).map(({ name }) => name),
  ];
  if (parts.length === 0) {
    const others = unused.map((name) => `"${name}" is neither a study's output nor its journal.`);
    throw new InputError(
      listOf('There is no part to merge. Name the outputs of runs with --shard.', [
        ...found.absent,
        ...others,
      ]),
    );
  }
  if (unused.length > 0 && !flags.quiet)
    printError(`note: Left out, as not parts: ${unused.map((name) => `"${name}"`).join(', ')}.`);
  checkAlike(parts);

  const whole = { ...parts[0].contents.header, shard: WHOLE, merged: true };
  const header = { ...whole, fingerprint: fingerprintOf(whole) };
  await spareParts(flags.out, parts);
  const out = await checkOutputs(header.study, flags.out, parts.flatMap(filesOf));
  const { ledger, gaps, ...counts } = await joinParts(parts);
  const faults = [...gaps, ...found.absent];
  if (faults.length > 0 && !flags.partial) {
    const fix =
      "Run each such part's command, which carries on where it stopped, or add --partial to merge what there is.";
    throw new InputError(`${listOf('Nothing was written:', faults)}\n${fix}`);
  }
  for (const fault of faults) printError(`warning: ${fault}`);

  return holding(out, async () => {
    const claim = flags.overwrite
      ? undefined
      : await claimOutputs(out, objectionToMerge(header, ledger.rows));
    const { journal, earlier } = await takeOutputs(out, claim);
    const listed = new Set([...(earlier?.outputs ?? []), ...out.map((path) => listedName(journal, path))]);
    const entries = [
      ...[...listed].map((output) => ({ output })),
      ...ledger.sortedRows().map((row) => ({ row })),
    ];
    await writeJournal(journal, header, entries);
    const sums = ledger.sums(header.fingerprint);
    if (sums) await writeSums(journal, sums);
    const outputs = new Outputs(out, ledger);
    return finishStudy(
      { ledger, outputs, warnings: new RowWarnings(printError) },
      { ...counts, solved: 0, outputs: out, journal },
      flags,
    );
  });
}

// A running study's journal and sums.
import type { JournalHeader } from '../../node/journal-format.js';
import { readSums, sumsBeside, writeSums } from '../../node/journal-sums.js';
import { appendEntry, listedName, mendJournal, writeJournal } from '../../node/journal.js';
import type { Outcome } from '../../sweep/run.js';
import type { Claim } from './claim.js';
import { keptOf, Ledger } from './ledger.js';
import { counted } from './summary.js';

export interface Store {
  readonly ledger: Ledger;
  /** Resolves once the solve is safe on the disk. */
  readonly keep: (outcome: Outcome) => Promise<void>;
  /** Notes that an output is this study's. */
  readonly list: (output: string) => void;
}

/** Begins the claimed journal, or carries on from it. */
export async function openStore(
  { journal, earlier }: Claim,
  header: JournalHeader,
  warn: (warning: string) => void,
): Promise<Store> {
  const ledger = new Ledger(header.study);
  const listed = new Set(earlier?.outputs);
  const { fingerprint } = earlier?.header ?? header;
  if (earlier) {
    const { damagedLines } = earlier;
    if (damagedLines.length > 0)
      warn(
        `"${journal}" has ${counted(damagedLines.length, 'damaged line')}, from line ${damagedLines[0]}. Any row that it lacks is solved again.`,
      );
    const kept = keptOf(earlier, await readSums(journal));
    // A kill between the journal and the sums costs one row.
    if (kept.unsummed > 1)
      warn(
        `"${sumsBeside(journal)}" is missing, damaged or out of step with the journal, so ${kept.unsummed} rows are solved again.`,
      );
    ledger.absorb(kept);
    mendJournal(journal, earlier);
  } else {
    await writeJournal(journal, header);
  }
  return {
    ledger,
    async keep(outcome) {
      // The journal goes first, so that the sums never hold a row which it lacks.
      appendEntry(journal, { row: outcome.row });
      ledger.add(outcome);
      const sums = outcome.sample && ledger.sums(fingerprint);
      if (sums) await writeSums(journal, sums);
    },
    list(path) {
      const output = listedName(journal, path);
      if (!listed.has(output)) appendEntry(journal, { output });
      listed.add(output);
    },
  };
}

import { EXIT } from '../exit-status.js';
import { print, printError } from '../terminal.js';
import type { StudyFlags } from './flags.js';
import type { Ledger } from './ledger.js';
import { isCsv, type Outputs } from './outputs.js';
import { describeStudy, summaryOfStudy, type RunFacts } from './summary.js';
import type { RowWarnings } from './warnings.js';

/** Prints the summary and writes the outputs. Returns the exit status. */
export async function finishStudy(
  { ledger, outputs, warnings }: { ledger: Ledger; outputs: Outputs; warnings: RowWarnings },
  facts: RunFacts,
  flags: Pick<StudyFlags, 'json' | 'quiet'>,
): Promise<number> {
  const result = ledger.result();
  const summary = summaryOfStudy(result, facts);
  warnings.close(result.rows);
  // A part's maps are not yet anyone's answer, unless it has been asked to write them.
  if (!facts.shard || facts.outputs.some((path) => !isCsv(path)))
    for (const warning of result.maps?.warnings ?? []) warnings.once(warning);
  // The summary goes first, so that a full disk does not lose it.
  print(flags.json ? JSON.stringify(summary) : describeStudy(summary));
  await outputs.finish(result, (path) => {
    if (!flags.quiet) printError(`wrote ${path}`);
  });
  return summary.failed + summary.missing > 0 ? EXIT.failed : EXIT.ok;
}

// Runs a sweep, an ensemble or a sea from the command line.
import type { JournalHeader } from '../../node/journal-format.js';
import type { Lock } from '../../node/output-lock.js';
import { nodePlatform } from '../../node/platform.js';
import { rowsOf } from '../../sweep/order.js';
import { solveRows } from '../../sweep/run.js';
import { checkStudy, type Study } from '../../sweep/study.js';
import type { LoadedProblem } from '../problem-source.js';
import { writeJobArray } from '../slurm/job-array.js';
import { printError } from '../terminal.js';
import { checkOutputs, claimOutputs, holding, takeOutputs, type Claim, type Objection } from './claim.js';
import { finishStudy } from './finish.js';
import type { StudyFlags } from './flags.js';
import { differenceBetween, headerOf, shardName } from './identity.js';
import { Outputs } from './outputs.js';
import { objectionToMerge } from './parts.js';
import { refuseHopeless, watchMaps } from './preflight.js';
import { showStudyProgress, type StudyProgress } from './progress.js';
import { openStore } from './store.js';
import { counted } from './summary.js';
import { RowWarnings } from './warnings.js';

function objectionToResume(header: JournalHeader): Objection {
  return (earlier) => {
    const difference = differenceBetween(earlier.header, header);
    if (difference) return `holds a different study: ${difference}`;
    const [was, is] = [earlier.header, header].map(({ shard }) =>
      shard.count > 1 ? `shard ${shardName(shard)}` : 'the whole',
    );
    return was === is ? undefined : `holds ${was} of this study, and this run is ${is}`;
  };
}

async function solveRest(
  header: JournalHeader,
  claim: Claim,
  lock: Lock,
  flags: StudyFlags,
): Promise<number> {
  const { study, shard } = header;
  let progress: StudyProgress | undefined;
  const warnings = new RowWarnings((line) => {
    progress?.clear();
    printError(line);
  });
  const warn = (warning: string): void => {
    warnings.once(warning);
  };
  const { ledger, keep, list } = await openStore(claim, header, warn);
  const outputs = new Outputs(flags.out, ledger, list);
  await outputs.start();

  const indices = rowsOf(study, shard);
  const failures = [...ledger.rows.values()].filter(({ converged }) => !converged).length;
  const pending = indices.filter((index) => {
    const row = ledger.rows.get(index);
    return !row || (flags.retry && !row.converged);
  });
  const done = indices.length - pending.length;
  if (!flags.quiet && claim.earlier) {
    const hint =
      failures > 0 && !flags.retry
        ? ` Add --retry to solve its ${counted(failures, 'failed row')} again.`
        : '';
    printError(`note: "${claim.journal}" has ${done} of ${counted(indices.length, 'row')}.${hint}`);
  }
  if (pending.length > 0) {
    if (!flags.quiet)
      progress = showStudyProgress(process.stderr, {
        total: indices.length,
        done,
        failed: flags.retry ? 0 : failures,
      });
    const checkMaps = watchMaps(header);
    await checkMaps();
    try {
      const options = { backend: flags.backend, onProgress: progress?.update };
      for await (const outcome of solveRows(nodePlatform, study, pending, options)) {
        await checkMaps();
        lock.check();
        await keep(outcome);
        warnings.hear(outcome.row);
        await outputs.add(outcome.row, warn);
        progress?.count(outcome.row);
      }
    } finally {
      progress?.clear();
    }
  }
  const facts = {
    shard: flags.shard,
    expected: indices.length,
    solved: pending.length,
    outputs: flags.out,
    journal: claim.journal,
  };
  return finishStudy({ ledger, outputs, warnings }, facts, flags);
}

/**
 * Solves the rows that the journal lacks and writes the outputs. Returns the exit status. Ctrl-C and SIGTERM
 * keep their default action, which ends the process even in a long computation: the journal is always ready for that.
 */
export async function runStudy(study: Study, loaded: LoadedProblem, flags: StudyFlags): Promise<number> {
  checkStudy(study);
  const out = await checkOutputs(study, flags.out, loaded.inputs);
  const header = await headerOf(study, loaded.directory, flags.shard);
  if (flags.slurm !== undefined) {
    // What the merge would refuse after the last task is refused now.
    if (!flags.overwrite) await claimOutputs(out, objectionToMerge(header));
    await refuseHopeless(study, loaded.directory);
    return writeJobArray(study, loaded, { ...flags, out });
  }
  return holding(out, async (lock) => {
    const found = flags.overwrite ? undefined : await claimOutputs(out, objectionToResume(header));
    if (!found?.earlier) await refuseHopeless(study, loaded.directory);
    return solveRest(header, await takeOutputs(out, found), lock, { ...flags, out });
  });
}

import { solve } from '../../node.js';
import { checkResultPath, writeResult } from '../../node/output.js';
import type { Problem } from '../../problem/schema.js';
import { summaryOf } from '../../result.js';
import type { BackendChoice } from '../../solve/options.js';
import { EXIT } from '../exit-status.js';
import { loadProblem } from '../problem-source.js';
import { showProgress } from '../progress.js';
import { withFullMapPath } from '../stored-run.js';
import { describeSummary } from '../summary.js';
import { print, printError } from '../terminal.js';

interface SolveFlags {
  readonly set?: readonly string[];
  readonly backend: BackendChoice;
  readonly out?: readonly string[];
  readonly json?: boolean;
  readonly quiet?: boolean;
}

/** Ctrl-C keeps its default action, which ends the process even in the middle of a long computation. */
export async function run(name: string, flags: SolveFlags): Promise<number> {
  const { problem, directory, inputs } = await loadProblem(name, flags.set ?? []);
  const outputs = new Set(flags.out);
  for (const path of outputs) await checkResultPath(path, inputs);

  const progress = flags.quiet ? undefined : showProgress(process.stderr);
  const options = { backend: flags.backend, directory, onProgress: progress?.update };
  // `solve` checks the problem.
  const result = await solve(problem as Problem, options).finally(progress?.clear);

  // The summary goes first, so that a full disk does not lose it.
  print(
    flags.json ? JSON.stringify(summaryOf(result)) : describeSummary(result, result.problem.water?.depth),
  );
  for (const warning of result.warnings) printError(`warning: ${warning}`);
  for (const path of outputs) {
    if (/\.csv$/i.test(path) && result.probes.length === 0)
      printError(
        `warning: ${path} lists the probes, and the problem has none. Add some: --set 'probes=[[0,0]]'.`,
      );
    await writeResult(withFullMapPath(result, directory), path);
    if (!flags.quiet) printError(`wrote ${path}`);
  }
  // A warning has said why it did not converge.
  return result.converged ? EXIT.ok : EXIT.failed;
}

/** `npm run bench`. It runs in the checkout's root, as npm's scripts do. */
import { resolve } from 'node:path';
import { messageOf } from '../../host/gpu/failures.js';
import { InputError } from '../../src/errors.js';
import { checkWritable, writeAtomically } from '../../src/node/output-file.js';
import { describeLabel } from '../format.js';
import { type Listener, type Plan, reportOf, type Run } from '../report.js';
import { runSuites } from '../run.js';
import { DEFAULT_SUITES, suitesOf } from '../suites/index.js';
import { runInChromium } from './browser.js';
import { nodeHost } from './host.js';
import { type Options, parseOptions } from './options.js';
import { exitStatusOf, runText, verdictText } from './print.js';
import { runTargets } from './run-targets.js';
import { TARGETS } from './targets.js';

const showProgress: Listener = (event) => {
  if (event.type === 'start') console.error(`… ${describeLabel(event.label)}`);
};

async function main(options: Options): Promise<number> {
  const { backend: backends, size: sizes, case: cases, quick, peers } = options;
  const plan: Plan = {
    suites: options.suite ?? (options.target ? [] : DEFAULT_SUITES),
    backends,
    sizes,
    cases,
    quick,
    peers,
  };
  const file = options.json && resolve(process.env.INIT_CWD ?? '', options.json);
  if (file) await checkWritable(file, []);

  const runs: Run[] = [];
  const keep = (run: Run): void => {
    runs.push(run);
    console.log(`\n${runText(run)}\n`);
  };
  const suites = suitesOf(plan);
  for (const place of suites.length > 0 ? options.where : [])
    keep(
      await (place === 'node'
        ? runSuites(nodeHost, suites, plan, showProgress)
        : runInChromium(plan, showProgress)),
    );
  const targets = await runTargets(
    options.target ?? (plan.suites.includes('targets') ? Object.keys(TARGETS) : []),
    showProgress,
  );
  targets.runs.forEach(keep);
  if (targets.verdicts.length > 0) console.log(verdictText(targets.verdicts));

  const report = reportOf(plan, runs, targets.verdicts);
  if (file) await writeAtomically(file, `${JSON.stringify(report, null, 2)}\n`);
  return exitStatusOf(report);
}

try {
  process.exitCode = await main(parseOptions(process.argv.slice(2)));
} catch (error) {
  console.error(messageOf(error));
  process.exitCode = error instanceof InputError ? 2 : 1;
}

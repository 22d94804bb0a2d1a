import { describeLabel } from '../format.js';
import type { Listener, Plan, Run, Verdict } from '../report.js';
import { runSuites } from '../run.js';
import type { Suite } from '../suite.js';
import { runInChromium } from './browser.js';
import { nodeHost } from './host.js';
import { TARGETS } from './targets.js';

/** Targets fix their own sizes, back ends and places. */
export async function runTargets(
  names: readonly string[],
  listen: Listener,
): Promise<{ runs: Run[]; verdicts: Verdict[] }> {
  const chosen = names.map((name) => TARGETS[name]);
  const plan: Plan = { suites: ['targets'], backends: ['cpu'], quick: false, peers: true };
  const inNode: Suite = {
    name: 'targets',
    title: 'Targets',
    summary: 'The measurements behind the ratios.',
    countsBytes: false,
    jobs: (context) =>
      new Map(
        chosen.flatMap(({ jobs }) => jobs?.(context) ?? []).map((job) => [describeLabel(job), job]),
      ).values(),
  };
  const runs = chosen.some(({ jobs }) => jobs) ? [await runSuites(nodeHost, [inNode], plan, listen)] : [];
  for (const { inChromium } of chosen)
    if (inChromium) runs.push(await runInChromium({ ...plan, backends: ['webgpu'], ...inChromium }, listen));
  const rows = runs.flatMap((run) => run.rows);
  const verdicts = names.flatMap((target) =>
    TARGETS[target].judge(rows).map((finding) => ({ target, ...finding })),
  );
  return { runs, verdicts };
}

import { InputError } from '../../errors.js';
import { probesOf } from '../../io/write/study-probes.js';
import { isRecord, show } from '../../problem/json.js';
import { checkProblem, type Problem } from '../../problem/schema.js';
import { axesOf } from '../../sweep/axes.js';
import { checkStudy, type Study } from '../../sweep/study.js';
import type { Vary } from '../../sweep/types.js';
import { loadProblem } from '../problem-source.js';
import type { StudyFlags } from '../study/flags.js';
import { runStudy } from '../study/run.js';
import { printError } from '../terminal.js';

interface SweepFlags extends StudyFlags {
  readonly vary?: readonly string[];
}

const EXAMPLE = '--vary wave.period=6:10:21';

export function parseVary(text: string): [key: string, values: string] {
  const equals = text.indexOf('=');
  const key = text.slice(0, equals).trim();
  if (equals < 0 || key === '')
    throw new InputError(`--vary ${show(text)} must be KEY=FROM:TO:COUNT or KEY=A,B,C, as in ${EXAMPLE}.`);
  return [key, text.slice(equals + 1)];
}

export async function run(name: string, flags: SweepFlags): Promise<number> {
  const given = flags.vary && axesOf(flags.vary.map(parseVary));
  const loaded = await loadProblem(
    name,
    flags.set ?? [],
    given?.map(({ key }) => key),
  );
  const { sweep, ...problem } = isRecord(loaded.problem) ? loaded.problem : checkProblem(loaded.problem);
  if (!given && !isRecord(sweep)) {
    throw new InputError(
      `There is nothing to vary. Add an option such as ${EXAMPLE}, or give the problem a key such as "sweep": {"wave.period": "6:10:21"}.`,
    );
  }
  const study: Study = {
    kind: 'sweep',
    problem: problem as unknown as Problem,
    axes: given ?? axesOf(sweep as Vary),
  };
  checkStudy(study);
  if (probesOf(study).length === 0)
    printError(
      "warning: A sweep keeps the fields only at the probes, and the problem has none. Add some: --set 'probes=[[0,0]]'.",
    );
  return runStudy(study, loaded, flags);
}

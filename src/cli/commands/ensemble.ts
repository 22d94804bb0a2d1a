import { nodePlatform } from '../../node/platform.js';
import type { Problem } from '../../problem/schema.js';
import { ensembleStudy } from '../../sweep/ensemble/study.js';
import { loadProblem } from '../problem-source.js';
import type { StudyFlags } from '../study/flags.js';
import { runStudy } from '../study/run.js';
import { parseVary } from './sweep.js';

interface EnsembleFlags extends StudyFlags {
  readonly seeds?: number;
  readonly vary?: readonly string[];
}

export async function run(name: string, flags: EnsembleFlags): Promise<number> {
  const vary = (flags.vary ?? []).map(parseVary);
  const keys = vary.map(([key]) => key);
  const loaded = await loadProblem(name, flags.set ?? [], keys);
  const members = { seeds: flags.seeds, vary };
  const options = { directory: loaded.directory };
  const study = await ensembleStudy(nodePlatform, loaded.problem as Problem, members, options);
  return runStudy(study, loaded, flags);
}

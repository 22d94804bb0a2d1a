import { resolve } from 'node:path';
import { nodePlatform } from '../../node/platform.js';
import type { Problem } from '../../problem/schema.js';
import { seaStudy } from '../../sweep/sea/study.js';
import type { Sea } from '../../sweep/statistics-types.js';
import { loadProblem } from '../problem-source.js';
import type { StudyFlags } from '../study/flags.js';
import { runStudy } from '../study/run.js';

export async function run(name: string, flags: StudyFlags & Sea): Promise<number> {
  const { hs, tp, gamma, direction, spread, convention, north, frequencies, directions, band } = flags;
  const loaded = await loadProblem(name, flags.set ?? [], ['wave.frequency']);
  // The table's path starts from the working folder, not the problem's.
  const spectrum = flags.spectrum && resolve(flags.spectrum);
  const sea = {
    hs,
    tp,
    gamma,
    spectrum,
    direction,
    spread,
    convention,
    north,
    frequencies,
    directions,
    band,
  };
  const study = await seaStudy(nodePlatform, loaded.problem as Problem, sea, { directory: loaded.directory });
  return runStudy(study, { ...loaded, inputs: [...loaded.inputs, ...(spectrum ? [spectrum] : [])] }, flags);
}

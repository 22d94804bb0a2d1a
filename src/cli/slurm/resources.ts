// What a task asks Slurm for, unless the user says otherwise.
import { CapacityError } from '../../../host/errors.js';
import { InputError } from '../../errors.js';
import { nodePlatform } from '../../node/platform.js';
import { planOn, type Plan } from '../../solve/plan.js';
import { valuesAt } from '../../sweep/axes.js';
import { rowsOf } from '../../sweep/order.js';
import { problemWith, type Study } from '../../sweep/study.js';

export interface Resources {
  readonly cpus: number;
  readonly gibibytes: number;
}

const GIBIBYTE = 2 ** 30;
/** The login node's memory says nothing of a compute node's. */
const LARGE_NODE = { ...nodePlatform, memoryBytes: (): number => 1024 * GIBIBYTE };
/** For Node, its threads and the writers. */
const BASE_GIBIBYTES = 1;
/** Over a plan's estimate, which leaves out the sparse preconditioner, a long Krylov basis and a refined grid. */
const HEADROOM = 3;
/** Tasks share nothing, so more of them use CPUs better than more threads do. */
const [NODES_PER_CPU, MOST_CPUS] = [50_000, 4];

/** The rows likeliest to have the largest grid: the middle one, and those with each key least and greatest. */
function extremeRows(study: Study): Set<number> {
  const indices = rowsOf(study);
  const rows = indices.map((index) => valuesAt(study.axes, index));
  const chosen = new Set([0, indices.length >> 1, indices.length - 1]);
  for (const { key } of study.axes)
    for (const sign of [-1, 1])
      chosen.add(rows.reduce((best, row, i) => (sign * (row[key] - rows[best][key]) > 0 ? i : best), 0));
  return new Set([...chosen].map((place) => indices[place]));
}

/** The study's maps must have full paths. */
export async function resourcesFor(study: Study): Promise<Resources> {
  const plans: Plan[] = [];
  for (const index of extremeRows(study)) {
    try {
      plans.push(
        await planOn(LARGE_NODE, problemWith(study.problem, valuesAt(study.axes, index)), { backend: 'cpu' }),
      );
    } catch (fault) {
      // Its task will mark that row as failed.
      if (!(fault instanceof InputError || fault instanceof CapacityError)) throw fault;
    }
  }
  const nodes = Math.max(1, ...plans.map(({ grid }) => grid.nx * grid.ny));
  const bytes = Math.max(1, ...plans.map(({ memoryBytes }) => memoryBytes));
  return {
    cpus: Math.min(MOST_CPUS, Math.ceil(nodes / NODES_PER_CPU)),
    gibibytes: BASE_GIBIBYTES + Math.ceil((HEADROOM * bytes) / GIBIBYTE),
  };
}

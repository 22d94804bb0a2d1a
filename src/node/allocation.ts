// The share of a machine that this process was given, by Slurm or by Linux's control groups.
import { readFileSync } from 'node:fs';
import { posix } from 'node:path';

/** Infinite where nothing sets a limit. */
export interface Allocation {
  readonly cores: number;
  readonly memoryBytes: number;
}

const MEBIBYTE = 2 ** 20;

/** Absent text, "max", −1 and Slurm's 0 all mean no limit. */
const limitIn = (text?: string): number => (Number(text) > 0 ? Number(text) : Infinity);

function textOf(path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return '';
  }
}

/** Many clusters do not confine a job, or do so by killing it, so what was asked for is read too. */
export function slurmAllocation(env: NodeJS.ProcessEnv): Allocation {
  const [perTask, onNode] = [env.SLURM_CPUS_PER_TASK, env.SLURM_CPUS_ON_NODE].map(limitIn);
  const mebibytes = Math.min(
    limitIn(env.SLURM_MEM_PER_NODE),
    limitIn(env.SLURM_MEM_PER_CPU) * Math.min(perTask, onNode),
    limitIn(env.SLURM_MEM_PER_GPU) * limitIn(env.SLURM_GPUS_ON_NODE),
  );
  return { cores: Math.min(perTask, onNode), memoryBytes: mebibytes * MEBIBYTE };
}

/** The least limits of this process's groups and their ancestors: Slurm limits the job, above the task's own group. */
export function cgroupAllocation(read = textOf): Allocation {
  let [cores, memoryBytes] = [Infinity, Infinity];
  // Each line is ID:CONTROLLERS:PATH. Version 2 names no controllers.
  for (const [, controllers, path] of read('/proc/self/cgroup').matchAll(/^\d+:([^:\n]*):(.*)$/gm)) {
    const steps = path.split('/').filter(Boolean);
    for (let depth = 0; depth <= steps.length; depth++) {
      const setting = (name: string): string =>
        read(posix.join('/sys/fs/cgroup', controllers, ...steps.slice(0, depth), name));
      const has = (controller: string): boolean =>
        controllers === '' || controllers.split(',').includes(controller);
      if (has('memory'))
        memoryBytes = Math.min(
          memoryBytes,
          limitIn(setting(controllers ? 'memory.limit_in_bytes' : 'memory.max')),
        );
      if (!has('cpu')) continue;
      const [quota, period] = controllers
        ? ['cpu.cfs_quota_us', 'cpu.cfs_period_us'].map(setting)
        : setting('cpu.max').split(' ');
      if (Number(quota) > 0 && Number(period) > 0)
        cores = Math.min(cores, Math.ceil(Number(quota) / Number(period)));
    }
  }
  return { cores, memoryBytes };
}

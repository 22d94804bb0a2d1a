import { afterEach, describe, expect, it, vi } from 'vitest';
import { cgroupAllocation, slurmAllocation } from '../../src/node/allocation.js';

const GIB = 2 ** 30;
const UNLIMITED = { cores: Infinity, memoryBytes: Infinity };

afterEach(() => vi.unstubAllEnvs());

describe("a Slurm job's allocation", () => {
  it.each([
    [{}, UNLIMITED],
    [{ SLURM_CPUS_PER_TASK: 'many', SLURM_MEM_PER_NODE: '0' }, UNLIMITED],
    [
      { SLURM_CPUS_ON_NODE: '3', SLURM_MEM_PER_NODE: '2048' },
      { cores: 3, memoryBytes: 2 * GIB },
    ],
    [
      { SLURM_CPUS_ON_NODE: '8', SLURM_CPUS_PER_TASK: '4', SLURM_MEM_PER_CPU: '1024' },
      { cores: 4, memoryBytes: 4 * GIB },
    ],
    [
      { SLURM_GPUS_ON_NODE: '2', SLURM_MEM_PER_GPU: '3072' },
      { cores: Infinity, memoryBytes: 6 * GIB },
    ],
  ])('is read from %j', (env, expected) => {
    expect(slurmAllocation(env)).toEqual(expected);
  });

  it("bounds the platform's threads and memory", async () => {
    vi.stubEnv('SLURM_CPUS_PER_TASK', '1');
    vi.stubEnv('SLURM_MEM_PER_NODE', '1024');
    const { nodePlatform } = await import('../../src/node/platform.js');
    expect(nodePlatform.cores).toBe(1);
    expect(nodePlatform.memoryBytes()).toBeGreaterThan(0);
    expect(nodePlatform.memoryBytes() + process.memoryUsage.rss()).toBeLessThan(GIB);
  });
});

describe("a control group's limits", () => {
  const limitsIn = (groups: string, files: Record<string, string>) =>
    cgroupAllocation((path) =>
      path === '/proc/self/cgroup' ? groups : (files[path.replace('/sys/fs/cgroup/', '')] ?? ''),
    );

  it('are absent off Linux', () => {
    expect(limitsIn('', {})).toEqual(UNLIMITED);
  });

  it("include its ancestors', in version 2", () => {
    const files = {
      'job_7/step_batch/task_0/memory.max': 'max\n',
      'job_7/step_batch/cpu.max': 'max 100000\n',
      'job_7/memory.max': `${2 * GIB}\n`,
      'cpu.max': '250000 100000\n',
    };
    expect(limitsIn('0::/job_7/step_batch/task_0\n', files)).toEqual({ cores: 3, memoryBytes: 2 * GIB });
  });

  it("include its ancestors', in version 1", () => {
    const files = {
      'memory/job_7/step_0/memory.limit_in_bytes': '9223372036854771712\n',
      'memory/job_7/memory.limit_in_bytes': `${GIB}\n`,
      'cpu,cpuacct/job_7/cpu.cfs_quota_us': '200000\n',
      'cpu,cpuacct/job_7/cpu.cfs_period_us': '100000\n',
      'cpu,cpuacct/cpu.cfs_quota_us': '-1\n',
      'cpu,cpuacct/cpu.cfs_period_us': '100000\n',
    };
    const groups = '4:memory:/job_7/step_0\n3:cpuset:/job_7\n2:cpu,cpuacct:/job_7\n';
    expect(limitsIn(groups, files)).toEqual({ cores: 2, memoryBytes: GIB });
  });
});

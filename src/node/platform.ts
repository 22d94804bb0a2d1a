import { availableParallelism, freemem, totalmem } from 'node:os';
import type { Platform } from '../platform.js';
import { cgroupAllocation, slurmAllocation } from './allocation.js';
import { openFile } from './files.js';
import { openNodeGpu } from './gpu.js';
import { spawnNodeWorker } from './workers.js';

const USABLE_SHARE = 0.85;
const allocations = [slurmAllocation(process.env), cgroupAllocation()];

/** Linux counts reclaimable caches as free. Other systems do not, and give them up on demand. */
function freeBytes(): number {
  const free = process.platform === 'linux' ? freemem() : Math.max(freemem(), totalmem() / 2);
  const limit = Math.min(
    process.constrainedMemory() || Infinity,
    ...allocations.map(({ memoryBytes }) => memoryBytes),
  );
  return Math.max(0, Math.min(free, limit - process.memoryUsage.rss()));
}

export const nodePlatform: Platform = {
  openFile,
  openGpu: openNodeGpu,
  spawnWorker: spawnNodeWorker,
  // availableParallelism counts the CPUs of the affinity mask.
  cores: Math.min(availableParallelism(), ...allocations.map(({ cores }) => cores)),
  memoryBytes: () => USABLE_SHARE * freeBytes(),
};

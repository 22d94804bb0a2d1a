import { availableParallelism, freemem, totalmem } from 'node:os';
import type { Platform } from '../platform.js';
import { openFile } from './files.js';
import { openNodeGpu } from './gpu.js';
import { spawnNodeWorker } from './workers.js';

const USABLE_SHARE = 0.85;

/** Linux counts reclaimable caches as free. Other systems do not, and give them up on demand. */
function freeBytes(): number {
  const free = process.platform === 'linux' ? freemem() : Math.max(freemem(), totalmem() / 2);
  const containerLimit = process.constrainedMemory() || Infinity;
  return Math.min(free, containerLimit - process.memoryUsage.rss());
}

export const nodePlatform: Platform = {
  openFile,
  openGpu: openNodeGpu,
  spawnWorker: spawnNodeWorker,
  cores: availableParallelism(),
  memoryBytes: () => USABLE_SHARE * freeBytes(),
};

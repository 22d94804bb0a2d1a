import { totalmem } from 'node:os';
import { version } from '../../package.json';
import { solve } from '../node.js';
import { nodePlatform } from '../node/platform.js';
import type { Problem } from '../problem/schema.js';
import type { Result } from '../result.js';
import { messageOf } from './failure.js';

const LIMITS = [
  'maxBufferSize',
  'maxStorageBufferBindingSize',
  'maxComputeWorkgroupStorageSize',
  'maxComputeInvocationsPerWorkgroup',
] as const;

/** Off centre on an oblong grid, with an oblique wave, so that no symmetry hides a fault. */
const TRIAL: Problem = {
  wave: { omega: 1 },
  ice: { thickness: 5, features: [{ type: 'gaussian', x: 20, y: -10, sigma: 80, height: 2 }] },
  forcing: { type: 'plane', direction: 25 },
  grid: { x: [-600, 660], y: [-600, 600], spacing: 30 },
  solver: { tolerance: 1e-10 },
};

/** The most that the back ends' fields may differ: the trial's tolerance, with room for its conditioning. */
export const AGREEMENT = 1e-8;

export type Adapter =
  | { available: true; description: string; software: boolean; limits: Record<string, number> }
  | { available: false; reason: string };

export type Trial = { backend: Result['backend'] } & (
  | { ok: boolean; device: string; iterations: number; residual: number; seconds: number }
  | { ok: false; error: string }
);

/** What `flexwave doctor --json` prints, but for the advice. */
export interface Checkup {
  /** Every available back end solved the trial, and they agree. */
  readonly ok: boolean;
  readonly version: string;
  readonly node: string;
  readonly system: string;
  readonly cores: number;
  /** Whether the CPU back end can use more than one. */
  readonly threads: boolean;
  readonly memory: { readonly totalBytes: number; readonly usableBytes: number };
  readonly webgpu: Adapter;
  readonly solves: readonly Trial[];
  /** The relative difference between the back ends' scattered potentials, where both ran. */
  readonly difference?: number;
}

async function findAdapter(): Promise<Adapter> {
  try {
    const gpu = await nodePlatform.openGpu({ allowSoftware: true });
    const limits = Object.fromEntries(LIMITS.map((name) => [name, gpu.device.limits[name]]));
    gpu.dispose();
    return { available: true, description: gpu.description, software: gpu.software, limits };
  } catch (fault) {
    return { available: false, reason: messageOf(fault) };
  }
}

async function trySolve(backend: Trial['backend']): Promise<{ trial: Trial; field?: Float64Array }> {
  try {
    const { converged, device, iterations, residual, seconds, fields } = await solve(TRIAL, { backend });
    const trial = { backend, ok: converged, device, iterations, residual, seconds: seconds.total };
    return { trial, field: fields.scatteredPotential };
  } catch (fault) {
    return { trial: { backend, ok: false, error: messageOf(fault) } };
  }
}

function relativeDifference(a: Float64Array, b: Float64Array): number {
  const largest = (values: Float64Array): number => values.reduce((top, v) => Math.max(top, Math.abs(v)), 0);
  return largest(a.map((value, i) => value - b[i])) / largest(a);
}

export async function checkMachine(): Promise<Checkup> {
  const webgpu = await findAdapter();
  const cpu = await trySolve('cpu');
  const gpu = webgpu.available ? await trySolve('webgpu') : undefined;
  const solves = gpu ? [cpu.trial, gpu.trial] : [cpu.trial];
  const difference = cpu.field && gpu?.field && relativeDifference(cpu.field, gpu.field);
  return {
    ok: solves.every(({ ok }) => ok) && (difference ?? 0) <= AGREEMENT,
    version,
    node: process.versions.node,
    system: `${process.platform} ${process.arch}`,
    cores: nodePlatform.cores,
    threads: nodePlatform.spawnWorker !== undefined,
    memory: { totalBytes: totalmem(), usableBytes: nodePlatform.memoryBytes() },
    webgpu,
    solves,
    difference,
  };
}

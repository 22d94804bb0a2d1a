import { ThreadPool } from '../host/cpu/threads.js';
import { CapacityError } from '../host/errors.js';
import type { GpuDevice } from '../host/gpu/device.js';
import { messageOf } from '../host/gpu/failures.js';
import type { BackendName, Figures, Listener, Machine, Plan, Rates, Row, Run } from './report.js';
import { type Host, type Job, type Suite, Unavailable } from './suite.js';
import { copySuite } from './suites/copy.js';
import { Timestamps } from './timestamps.js';

/** The solver's own limit. */
const MOST_THREADS = 16;

function ratesOf({ seconds, deviceSeconds = seconds, flops, bytes }: Figures, bandwidth?: number): Rates {
  const bytesPerSecond = bytes && bytes / deviceSeconds;
  return {
    gigaflops: flops && flops / deviceSeconds / 1e9,
    bytesPerSecond,
    copyShare: bytesPerSecond && bandwidth && bytesPerSecond / bandwidth,
  };
}

async function rowOf(suite: string, { measure, ...label }: Job, bandwidth?: number): Promise<Row> {
  try {
    const figures = await measure();
    return { suite, ...label, status: 'passed', ...figures, ...ratesOf(figures, bandwidth) };
  } catch (error) {
    const skipped = error instanceof Unavailable || error instanceof CapacityError;
    return { suite, ...label, status: skipped ? 'skipped' : 'failed', reason: messageOf(error) };
  }
}

async function openAdapter(host: Host, plan: Plan): Promise<{ gpu?: GpuDevice; adapterFault?: string }> {
  if (!plan.backends.includes('webgpu')) return {};
  try {
    return { gpu: await host.platform.openGpu({ allowSoftware: true }) };
  } catch (error) {
    return { adapterFault: messageOf(error) };
  }
}

/** Runs the suites' jobs one at a time. A job that fails gives a row with its reason, and the rest go on. */
export async function runSuites(
  host: Host,
  suites: readonly Suite[],
  plan: Plan,
  listen: Listener,
): Promise<Run> {
  const { gpu, adapterFault } = await openAdapter(host, plan);
  const pool = new ThreadPool(Math.min(host.platform.cores, MOST_THREADS), host.platform.spawnWorker);
  const adapter = gpu && {
    name: gpu.description,
    software: gpu.software,
    timestamps: Timestamps.existOn(gpu),
  };
  const machine: Machine = {
    where: host.where,
    runtime: host.runtime,
    threads: pool.count,
    adapter,
    adapterFault,
  };
  const requireGpu = (): GpuDevice => {
    if (!gpu) throw new Unavailable(adapterFault);
    return gpu;
  };
  const bandwidths: Partial<Record<BackendName, number>> = {};
  const rows: Row[] = [];
  try {
    listen({ type: 'machine', machine });
    for (const suite of suites.some(({ countsBytes }) => countsBytes) ? [copySuite, ...suites] : suites) {
      for await (const job of suite.jobs({ host, plan, pool, gpu: requireGpu })) {
        const { measure: _measure, ...label } = job;
        listen({ type: 'start', label });
        const row = await rowOf(suite.name, job, bandwidths[job.backend]);
        if (suite === copySuite && row.status === 'passed') bandwidths[row.backend] = row.bytesPerSecond;
        rows.push(row);
        listen({ type: 'row', row });
      }
    }
    return { machine, rows };
  } finally {
    pool.dispose();
    gpu?.dispose();
  }
}

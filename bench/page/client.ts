import type { Listener, Plan, Run } from '../report.js';
import type { WorkerMessage } from './worker.js';

/** Runs a plan in a worker of its own, whose end frees the device and the memory. */
export function runBenchmark(plan: Plan, listen: Listener, signal?: AbortSignal): Promise<Run> {
  const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
  return new Promise<Run>((resolve, reject) => {
    signal?.addEventListener('abort', () => reject(new Error('Stopped.')));
    worker.onerror = (event) => reject(new Error(event.message || 'The benchmark did not load.'));
    worker.onmessage = ({ data }: MessageEvent<WorkerMessage>) => {
      if (data.type === 'done') resolve(data.run);
      else if (data.type === 'fault') reject(new Error(data.message));
      else listen(data);
    };
    worker.postMessage(plan);
  }).finally(() => worker.terminate());
}

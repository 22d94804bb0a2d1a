/** Runs one plan, off the page's thread. */
import { messageOf } from '../../host/gpu/failures.js';
import { browserPlatform } from '../../src/browser-platform.js';
import type { BenchEvent, Plan, Run } from '../report.js';
import { runSuites } from '../run.js';
import type { Host } from '../suite.js';
import { suitesOf } from '../suites/index.js';

export type WorkerMessage = BenchEvent | { type: 'done'; run: Run } | { type: 'fault'; message: string };

const host: Host = {
  where: 'browser',
  runtime: navigator.userAgent,
  platform: browserPlatform,
  webgpuPeers: async (size, input) => (await import('../peers/webgpu-fft.js')).peerFfts(size, input),
};

const send = (message: WorkerMessage): void => postMessage(message);

addEventListener('message', ({ data: plan }: MessageEvent<Plan>) => {
  runSuites(host, suitesOf(plan), plan, send).then(
    (run) => send({ type: 'done', run }),
    (error: unknown) => send({ type: 'fault', message: messageOf(error) }),
  );
});

import { Worker } from 'node:worker_threads';
import type { SpawnWorker } from '../../host/cpu/threads.js';

/** The script is valid as CommonJS and as a module, and the worker never keeps the process alive. */
export const spawnNodeWorker: SpawnWorker = (source) => {
  const script = `import('node:worker_threads').then(({ parentPort }) => parentPort.on('message', ${source}));`;
  const worker = new Worker(script, { eval: true, execArgv: [] });
  worker.on('error', (error: Error) => {
    process.emitWarning(`A worker thread stopped, so the solve will be slower: ${error.message}`);
  });
  worker.unref();
  return {
    post: (message) => {
      worker.postMessage(message);
    },
    terminate: () => void worker.terminate(),
  };
};

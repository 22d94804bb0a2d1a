import type { SpawnWorker } from './threads.js';

/** For pages and workers that are cross-origin isolated; others cannot share memory. */
export const spawnWebWorker: SpawnWorker = (source) => {
  const script = `const handle = ${source}; onmessage = (event) => handle(event.data);`;
  const url = URL.createObjectURL(new Blob([script], { type: 'text/javascript' }));
  const worker = new Worker(url, { name: 'flexwave' });
  return {
    post: (message) => {
      worker.postMessage(message);
    },
    terminate: () => {
      worker.terminate();
      URL.revokeObjectURL(url);
    },
  };
};

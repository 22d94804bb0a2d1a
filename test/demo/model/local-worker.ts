import type { SpawnWorker } from '../../../demo/model/channel.js';
import { serve } from '../../../demo/model/serve.js';
import { Session } from '../../../demo/model/session.js';

/** Workers that run in this thread, with every message cloned or transferred as a real one's is. */
export function localWorkers() {
  const workers: ReturnType<typeof create>[] = [];
  function create() {
    const session = new Session();
    const worker = {
      onmessage: null as ((event: unknown) => void) | null,
      onerror: null as ((event: unknown) => void) | null,
      onmessageerror: null,
      /** Set to make it ignore all that follows. */
      deaf: false,
      handedOver: [] as ArrayBuffer[],
      postMessage(request: never) {
        const copy = structuredClone(request);
        setImmediate(() => worker.deaf || void handle(copy));
      },
      terminate() {
        worker.deaf = true;
        session.release();
      },
      crash: () => worker.onerror?.({ message: 'out of memory', preventDefault() {} }),
    };
    const handle = serve((reply, transfer) => {
      const data = structuredClone(reply, { transfer });
      worker.handedOver.push(...(transfer as ArrayBuffer[]));
      setImmediate(() => worker.deaf || worker.onmessage?.({ data }));
    }, session);
    return worker;
  }
  const spawn = (() => workers[workers.push(create()) - 1]) as unknown as SpawnWorker;
  return { spawn, workers };
}

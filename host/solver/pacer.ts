const SLICE_MILLISECONDS = 30;

/** Lets a long computation give way to the event loop, and stops it when its signal aborts. */
export class Pacer {
  private sliceStart = performance.now();

  constructor(private readonly signal?: AbortSignal) {}

  async pause(): Promise<void> {
    if (performance.now() - this.sliceStart > SLICE_MILLISECONDS) {
      await nextTask();
      this.sliceStart = performance.now();
    }
    this.signal?.throwIfAborted();
  }
}

/** A message is used, since browsers throttle timers in hidden tabs. */
export function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = (): void => {
      port1.close();
      resolve();
    };
    port2.postMessage(0);
  });
}

/**
 * The board on which a job is posted: 32-bit words, then float64 arguments, then an error's text.
 *
 * The ticket is (memory number << TASK_BITS) | tasks unclaimed. A thread claims tasks by lowering it, and
 * reads the job only then, when the job cannot change until those tasks are finished.
 */
export const BOARD = {
  ticket: 0,
  unfinished: 16,
  failed: 17,
  kernel: 18,
  tasks: 19,
  argumentCount: 20,
  argumentsByte: 128,
  maxArguments: 32,
  errorByte: 384,
  errorLength: 256,
  bytes: 640,
} as const;
export const TASK_BITS = 20;
export const TASK_MASK = 2 ** TASK_BITS - 1;
/** The ticket that sends workers away. */
export const DISMISSED = -1;
/** A claim takes 1/(this × threads) of what is left: neighbours stay together, and the end is balanced. */
export const CLAIMS_PER_THREAD = 6;
/** Looks at a word before sleeping on it, since the next change is often microseconds away. */
export const SPINS = 4000;

/**
 * A JavaScript expression for a worker's message handler. It is text so that no bundler can rewrite it.
 * A worker that meets an unknown memory returns to its event loop, where that memory's message waits.
 */
export const WORKER_SOURCE = `(() => {
  const instances = [];
  return ({ board, thread, threads, names, number, module, memory }) => {
    instances[number] = new WebAssembly.Instance(module, { env: { memory } }).exports;
    const words = new Int32Array(board);
    const floats = new Float64Array(board, ${BOARD.argumentsByte});
    for (let idle = 0; ; ) {
      const ticket = Atomics.load(words, ${BOARD.ticket});
      if (ticket === ${DISMISSED}) return void (instances.length = 0);
      const left = ticket & ${TASK_MASK};
      if (left === 0) {
        if (++idle > ${SPINS}) Atomics.wait(words, ${BOARD.ticket}, ticket);
        continue;
      }
      idle = 0;
      const kernels = instances[ticket >> ${TASK_BITS}];
      if (!kernels) return;
      const claim = Math.ceil(left / (${CLAIMS_PER_THREAD} * threads));
      if (Atomics.compareExchange(words, ${BOARD.ticket}, ticket, ticket - claim) !== ticket) continue;
      try {
        const kernel = kernels[names[words[${BOARD.kernel}]]];
        const args = Array.from(floats.subarray(0, words[${BOARD.argumentCount}]));
        const first = words[${BOARD.tasks}] - left;
        for (let task = first; task < first + claim; task++) kernel(task, thread, ...args);
      } catch (error) {
        if (Atomics.exchange(words, ${BOARD.failed}, 1) === 0) {
          const text = String(error).padEnd(${BOARD.errorLength}).slice(0, ${BOARD.errorLength});
          new Uint8Array(board, ${BOARD.errorByte}).set(Array.from(text, (c) => c.charCodeAt(0)));
        }
      }
      if (Atomics.sub(words, ${BOARD.unfinished}, claim) === claim) Atomics.notify(words, ${BOARD.unfinished});
    }
  };
})()`;

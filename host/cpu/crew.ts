import { KERNELS, type KernelInstance, type KernelName } from './kernels.js';
import {
  BOARD,
  CLAIMS_PER_THREAD,
  DISMISSED,
  SPINS,
  TASK_BITS,
  TASK_MASK,
  WORKER_SOURCE,
} from './worker-source.js';

export interface WorkerHandle {
  post(message: unknown): void;
  terminate(): void;
}

/** Starts a thread that evaluates the expression `source`, and calls the result with each message. */
export type SpawnWorker = (source: string) => WorkerHandle;

export interface Job {
  readonly instance: KernelInstance;
  readonly kernel: KernelName;
  readonly tasks: number;
  readonly args: readonly number[];
}

/** How much dead memory workers may hold. Each memory counts for at least a thirty-second of it. */
const STALE_BYTES = 2 ** 26;
/** A ticket has room for so many memory numbers. */
const MAX_MEMORIES = 2 ** (31 - TASK_BITS);

export function runTasks({ instance, kernel, args }: Job, first: number, count: number): void {
  const run = instance.kernels[kernel];
  for (let task = first; task < first + count; task++) run(task, 0, ...args);
}

/** A set of running workers and the board that they watch. The caller is thread 0. */
export class Crew {
  private readonly board = new SharedArrayBuffer(BOARD.bytes);
  private readonly words = new Int32Array(this.board);
  private readonly floats = new Float64Array(this.board, BOARD.argumentsByte, BOARD.maxArguments);
  private readonly workers: WorkerHandle[] = [];
  private readonly numbers = new WeakMap<KernelInstance, number>();
  private memories = 0;
  private staleBytes = 0;

  constructor(threads: number, spawn: SpawnWorker) {
    try {
      while (this.workers.length < threads - 1) this.workers.push(spawn(WORKER_SOURCE));
    } catch {
      // Where a policy or a limit forbids more threads, those that exist do all the tasks.
    }
  }

  /** An idle worker never collects garbage, so the one sure way to free what it holds is to end it. */
  get spent(): boolean {
    return this.staleBytes >= STALE_BYTES || this.memories >= MAX_MEMORIES;
  }

  run(job: Job): void {
    const { words } = this;
    const number = this.numbers.get(job.instance) ?? this.introduce(job.instance);
    this.floats.set(job.args);
    words[BOARD.argumentCount] = job.args.length;
    words[BOARD.kernel] = KERNELS.indexOf(job.kernel);
    words[BOARD.tasks] = words[BOARD.unfinished] = job.tasks;
    words[BOARD.failed] = 0;
    Atomics.store(words, BOARD.ticket, (number << TASK_BITS) | job.tasks);
    Atomics.notify(words, BOARD.ticket);
    try {
      this.work(job);
    } finally {
      const abandoned = Atomics.exchange(words, BOARD.ticket, 0) & TASK_MASK;
      Atomics.sub(words, BOARD.unfinished, abandoned);
      this.awaitWorkers();
    }
    if (words[BOARD.failed]) {
      const text = String.fromCharCode(...new Uint8Array(this.board, BOARD.errorByte, BOARD.errorLength));
      throw new Error(`The kernel ${job.kernel} failed in a worker. ${text.trim()}`);
    }
  }

  release(instance: KernelInstance): void {
    if (this.numbers.delete(instance))
      this.staleBytes += Math.max(instance.memory.buffer.byteLength, STALE_BYTES / 32);
  }

  dismiss(): void {
    Atomics.store(this.words, BOARD.ticket, DISMISSED);
    Atomics.notify(this.words, BOARD.ticket);
    for (const worker of this.workers.splice(0)) worker.terminate();
  }

  private introduce(instance: KernelInstance): number {
    const { board, workers } = this;
    const { module, memory } = instance;
    const number = this.memories++;
    const message = { board, threads: workers.length + 1, names: KERNELS, number, module, memory };
    for (const [index, worker] of workers.entries()) worker.post({ ...message, thread: index + 1 });
    this.numbers.set(instance, number);
    return number;
  }

  private work(job: Job): void {
    const { words } = this;
    for (;;) {
      const ticket = Atomics.load(words, BOARD.ticket);
      const left = ticket & TASK_MASK;
      if (left === 0) return;
      const claim = Math.ceil(left / (CLAIMS_PER_THREAD * (this.workers.length + 1)));
      if (Atomics.compareExchange(words, BOARD.ticket, ticket, ticket - claim) !== ticket) continue;
      try {
        runTasks(job, job.tasks - left, claim);
      } finally {
        Atomics.sub(words, BOARD.unfinished, claim);
      }
    }
  }

  /** A page's main thread may not sleep, so it spins through the workers' last tasks. */
  private awaitWorkers(): void {
    const maySleep = !('document' in globalThis);
    for (let spin = 0; ; spin++) {
      const unfinished = Atomics.load(this.words, BOARD.unfinished);
      if (unfinished === 0) return;
      if (maySleep && spin > SPINS) Atomics.wait(this.words, BOARD.unfinished, unfinished);
    }
  }
}

import { errorOf, type Answers, type News, type Reply, type Task } from './protocol.js';
import type { Usage } from './types.js';

export type SpawnWorker = () => Pick<
  Worker,
  'postMessage' | 'terminate' | 'onmessage' | 'onerror' | 'onmessageerror'
>;

interface Call {
  readonly task: Task;
  readonly resolve: (answer: Answers[keyof Answers] | undefined) => void;
  readonly reject: (error: Error) => void;
  readonly onNews?: (news: News) => void;
  retried: boolean;
}

/** A worker that takes longer than this to drop a cancelled task, in ms, is stuck or dead. */
const PATIENCE = 3000;
const IDLE: Usage = { solvers: 0, deviceBytes: 0, preparations: 0 };

/** Runs tasks in a worker, and replaces the worker when it dies or does not heed a cancellation. */
export class Channel {
  usage = IDLE;
  private worker?: ReturnType<SpawnWorker>;
  /** A worker that has not spoken yet may only be slow to load. */
  private hasSpoken = false;
  private readonly calls = new Map<number, Call>();
  private readonly deadlines = new Map<number, ReturnType<typeof setTimeout>>();
  private count = 0;

  constructor(private readonly spawn: SpawnWorker) {}

  /** Resolves to `undefined` as soon as `signal` aborts. */
  call<T extends Task>(
    task: T,
    signal?: AbortSignal,
    onNews?: Call['onNews'],
  ): Promise<Answers[T['type']] | undefined> {
    const id = this.count++;
    signal?.addEventListener('abort', () => this.cancel(id));
    return new Promise((resolve, reject) => {
      this.calls.set(id, { task, resolve: resolve as Call['resolve'], reject, onNews, retried: false });
      this.send(id, task);
    });
  }

  dispose(): void {
    this.stop();
    for (const call of this.calls.values()) call.reject(new Error('The solver has been closed.'));
    this.calls.clear();
  }

  private cancel(id: number): void {
    this.calls.get(id)?.resolve(undefined);
    if (!this.calls.delete(id)) return;
    this.worker?.postMessage({ type: 'cancel', id });
    if (this.hasSpoken)
      this.deadlines.set(
        id,
        setTimeout(() => this.restart(), PATIENCE),
      );
  }

  private send(id: number, task: Task): void {
    if (!this.worker) {
      this.worker = this.spawn();
      this.worker.onmessage = ({ data }: MessageEvent<Reply>): void => this.receive(data);
      this.worker.onmessageerror = (): void => this.recover('its answer could not be read');
      this.worker.onerror = (event): void => {
        event.preventDefault();
        this.recover(event.message || 'it could not be loaded');
      };
    }
    this.worker.postMessage({ ...task, id });
  }

  private receive(reply: Reply): void {
    this.hasSpoken = true;
    const call = this.calls.get(reply.id);
    if (reply.type !== 'done' && reply.type !== 'failed') return call?.onNews?.(reply);
    this.usage = reply.usage;
    clearTimeout(this.deadlines.get(reply.id));
    this.deadlines.delete(reply.id);
    this.calls.delete(reply.id);
    if (reply.type === 'done') call?.resolve(reply.answer);
    else call?.reject(errorOf(reply.failure));
  }

  /** Each task gets one more try, since it may be what killed the worker. */
  private recover(cause: string): void {
    for (const [id, call] of this.calls) {
      if (call.retried) {
        call.reject(
          new Error(`The solver stopped twice: ${cause}. Try a lower resolution, or reload the page.`),
        );
        this.calls.delete(id);
      }
      call.retried = true;
    }
    this.restart();
  }

  private restart(): void {
    this.stop();
    for (const [id, { task }] of this.calls) this.send(id, task);
  }

  private stop(): void {
    if (this.worker) this.worker.onmessage = this.worker.onerror = this.worker.onmessageerror = null;
    this.worker?.terminate();
    for (const deadline of this.deadlines.values()) clearTimeout(deadline);
    this.deadlines.clear();
    [this.worker, this.hasSpoken, this.usage] = [undefined, false, IDLE];
  }
}

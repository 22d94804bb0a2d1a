import { Arena } from './arena.js';
import { Crew, runTasks, type Job, type SpawnWorker } from './crew.js';
import type { KernelInstance } from './kernels.js';
import { TASK_MASK } from './worker-source.js';

export type { SpawnWorker };

export const MAX_THREADS = 128;
/** A smaller job is over before a sleeping worker wakes. */
const SHARED_JOB_FLOPS = 1e6;
/** Workers start once the caller has done about as much work alone as starting them costs. */
const START_FLOPS = 5e8;

/** Runs kernels on the calling thread and on `count` − 1 workers, which start when there is work for them. */
export class ThreadPool {
  /** 1 where there is no way to start workers or to share memory with them. */
  readonly count: number;
  private crew?: Crew;
  private flopsAlone = 0;
  private spare?: { arena: Arena; bytes: number };

  constructor(
    count: number,
    private spawn?: SpawnWorker,
  ) {
    const threaded = spawn && typeof SharedArrayBuffer !== 'undefined' && count > 1;
    this.count = threaded ? Math.min(Math.floor(count), MAX_THREADS) : 1;
  }

  /** Returns when every task is done. Tasks are claimed, not dealt, so none waits for a worker to start. */
  run(job: Job, flops: number): void {
    const shareable = this.count > 1 && job.tasks > 1 && job.tasks <= TASK_MASK && flops >= SHARED_JOB_FLOPS;
    const crew = shareable ? this.crewFor(flops) : undefined;
    if (crew) crew.run(job);
    else runTasks(job, 0, job.tasks);
  }

  /** An arena of at least `bytes` to use `temporarily`. It is kept, since fresh pages cost as much as a transform. */
  workspace(bytes: number): Arena {
    if (this.spare && this.spare.bytes >= bytes) return this.spare.arena;
    const arena = new Arena(this, bytes);
    this.spare?.arena.dispose();
    this.spare = { arena, bytes };
    return arena;
  }

  /** Says that no more jobs will use `instance`. */
  release(instance: KernelInstance): void {
    this.crew?.release(instance);
    if (this.crew?.spent) this.dismissCrew();
  }

  /** Ends the workers. Later jobs run on the calling thread. */
  dispose(): void {
    this.spawn = undefined;
    this.spare = undefined;
    this.dismissCrew();
  }

  private crewFor(flops: number): Crew | undefined {
    if (this.crew?.spent) this.dismissCrew();
    if (!this.crew && this.spawn) {
      this.flopsAlone += flops;
      if (this.flopsAlone >= START_FLOPS) this.crew = new Crew(this.count, this.spawn);
    }
    return this.crew;
  }

  private dismissCrew(): void {
    this.crew?.dismiss();
    this.crew = undefined;
    this.flopsAlone = 0;
  }
}

import {
  DeviceError,
  prepare,
  sweep,
  type Plan,
  type Problem,
  type Result,
  type RunOptions,
  type Solver,
} from '../../src/index.js';
import type { News, Task } from './protocol.js';
import { planScene, previewOf } from './resolution.js';
import type { Usage } from './types.js';

type Pass = 'preview' | 'full';

/** What is kept while only the forcing and the probes change. */
interface Setup {
  readonly key: string;
  readonly plan: Plan;
  readonly problems: { readonly preview?: Problem; readonly full: Problem };
  readonly solvers: Partial<Record<Pass, Solver>>;
}

type Job<Type = 'solve'> = Extract<Task, { type: Type }> & {
  readonly signal: AbortSignal;
  readonly tell: (news: News) => void;
};

/** A full solve that took less than this, in seconds, is repeated with no preview. */
const QUICK_SECONDS = 0.3;

/** Solves scenes in turn, a preview and then in full, and keeps the solvers of the last. Sweeps take their turn too. */
export class Session {
  private setup?: Setup;
  private quick = false;
  private preparations = 0;
  private queue: Promise<unknown> = Promise.resolve();

  get usage(): Usage {
    const solvers = Object.values(this.setup?.solvers ?? {});
    const deviceBytes = solvers.reduce((sum, solver) => sum + solver.deviceBytes, 0);
    return { solvers: solvers.length, deviceBytes, preparations: this.preparations };
  }

  solve(job: Job): Promise<Result> {
    return this.inTurn(() => this.recovering(job));
  }

  sweep({ scene, vary, skip, signal, tell }: Job<'sweep'>): Promise<void> {
    return this.inTurn(async () => {
      signal.throwIfAborted();
      // The sweep may need all the memory.
      this.release();
      // Probes need no smooth picture, so an automatic grid is only as fine as the accuracy asks.
      const { problem } = scene.resolution === 'auto' ? scene : await planScene(scene);
      const { files, backend } = scene;
      for await (const row of sweep(problem, vary, { files, backend, skip, signal }))
        tell({ type: 'row', row });
    });
  }

  release(): void {
    for (const solver of Object.values(this.setup?.solvers ?? {})) solver.dispose();
    [this.setup, this.quick] = [undefined, false];
  }

  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.queue.then(work);
    this.queue = result.catch(() => undefined);
    return result;
  }

  /** A lost device gets one more try, on a new one. */
  private async recovering(job: Job): Promise<Result> {
    try {
      return await this.run(job);
    } catch (error) {
      if (!(error instanceof DeviceError)) throw error;
      this.release();
      return this.run(job);
    }
  }

  private async run(job: Job): Promise<Result> {
    const { scene, setupKey: key, signal, tell } = job;
    signal.throwIfAborted();
    if (this.setup?.key !== key) {
      const { problem, plan } = await planScene(scene);
      const preview = await previewOf(scene, plan);
      this.release();
      this.setup = { key, plan, problems: { preview, full: problem }, solvers: {} };
    }
    const { setup } = this;
    const { preview, full } = setup.problems;
    tell({ type: 'plan', plan: setup.plan });
    if (preview && !this.quick) {
      // Whatever else spoils a preview, the full solve either survives it or reports it.
      const result = await this.pass(job, setup, 'preview', preview).catch((error: unknown) => {
        if (error instanceof DeviceError) throw error;
      });
      if (result?.converged) tell({ type: 'preview', result: { ...result, warnings: [] } });
    }
    const result = await this.pass(job, setup, 'full', full);
    this.quick = result.seconds.total - result.seconds.setup < QUICK_SECONDS;
    return result;
  }

  private async pass(
    { scene, signal, tell }: Job,
    { solvers }: Setup,
    pass: Pass,
    problem: Problem,
  ): Promise<Result> {
    signal.throwIfAborted();
    const { files, backend } = scene;
    const { forcing = {}, probes = [] } = scene.problem;
    const options: RunOptions = {
      signal,
      onProgress: (progress) => tell({ type: 'progress', progress, preview: pass === 'preview' }),
    };
    if (!solvers[pass]) {
      solvers[pass] = await prepare({ ...problem, forcing, probes }, { ...options, files, backend });
      this.preparations++;
    }
    return solvers[pass].solve({ forcing, probes }, options);
  }
}

import type { Plan, Problem } from '../../src/index.js';
import { Channel, type SpawnWorker } from './channel.js';
import { sceneFromFiles } from './open.js';
import type { News } from './protocol.js';
import { needsSolve, setupKey } from './scene.js';
import type { Scene, SolveListener, SolveProgress, SolverClient } from './types.js';

const spawnWorker: SpawnWorker = () =>
  new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });

/** Passes a solve's news on, and gathers each pass's residuals. */
function relayTo({ onPlan, onProgress, onPreview }: SolveListener): (news: News) => void {
  let history: SolveProgress['history'] = [];
  let wasPreview = false;
  return (news) => {
    if (news.type === 'row') return;
    if (news.type === 'preview') return onPreview?.(news.result);
    if (news.type === 'plan') {
      history = [];
      return onPlan?.(news.plan);
    }
    const { progress, preview } = news;
    if (preview !== wasPreview) [history, wasPreview] = [[], preview];
    const { stage, iterations, residual } = progress;
    if (stage === 'solve') history = [...history, { iterations, residual }];
    onProgress?.({ ...progress, preview, history });
  };
}

export function createSolverClient(spawn = spawnWorker): SolverClient {
  const channel = new Channel(spawn);
  let latest = new AbortController();
  /** Resolves once the latest solve has ended, in any way. */
  let idle: Promise<unknown> = Promise.resolve();
  let closed = false;
  /** A solve may refine its plan's grid, so its own problem is the one to save. */
  let solved: { scene: Scene; problem: Problem } | undefined;
  const plan = (scene: Scene): Promise<Plan> => channel.call({ type: 'plan', scene }) as Promise<Plan>;
  const cancel = (): void => {
    latest.abort();
    latest = new AbortController();
  };

  return {
    async solve(scene, listener = {}) {
      cancel();
      const task = { type: 'solve', scene, setupKey: setupKey(scene) } as const;
      const call = channel.call(task, latest.signal, relayTo(listener));
      idle = call.catch(() => undefined);
      const result = await call;
      if (result) solved = { scene, problem: result.problem };
      return result;
    },
    cancel,
    async sweep({ scene, key, values, rows }, stopped, onRow) {
      // It grows in place, so that a worker which replaces a dead one repeats no row either.
      const skip = rows.map(({ index }) => index);
      const task = { type: 'sweep', scene, vary: { [`wave.${key}`]: values }, skip } as const;
      const onNews = (news: News): void => {
        if (news.type !== 'row') return;
        skip.push(news.row.index);
        onRow(news.row);
      };
      while (!stopped.aborted && !closed) {
        const signal = AbortSignal.any([stopped, latest.signal]);
        await idle;
        if (!signal.aborted && (await channel.call(task, signal, onNews))) return;
      }
    },
    plan,
    async open(files, current) {
      const scene = await sceneFromFiles(files, current);
      await plan(scene);
      return scene;
    },
    async saveProblem(scene) {
      const { problem } = solved && !needsSolve(solved.scene, scene) ? solved : await plan(scene);
      return new Blob([`${JSON.stringify(problem, undefined, 2)}\n`], { type: 'application/json' });
    },
    saveNetcdf: (result) => channel.call({ type: 'encode', result }) as Promise<Blob>,
    get usage() {
      return channel.usage;
    },
    dispose() {
      closed = true;
      latest.abort();
      channel.dispose();
    },
  };
}

import type { Plan, Result } from '../../src/index.js';
import type { Scene, SolveProgress, SolverClient } from '../model/index.js';
import type { Viewer } from '../view/types.js';
import { byId } from './dom.js';
import { showWarnings } from './message.js';
import { drawResiduals } from './residual-plot.js';
import { describeGrid, markPicture, tellProgress, tellResult, tellStart } from './status.js';

/** A full answer, with how it was reached. */
export interface Answer {
  readonly result: Result;
  readonly plan?: Plan;
  readonly progress?: SolveProgress;
}

/** Runs solves, and keeps the picture, the status, the residual plot and the warnings in step with the latest. */
export class Solving {
  /** Counts requests, so that one which was overtaken while it drew says nothing. */
  private turn = 0;
  private readonly busy = { solve: false, sweep: false };

  constructor(
    private readonly client: SolverClient,
    private readonly viewer: Viewer,
  ) {}

  /** The answer once it is on screen, or nothing if a later request overtook it. */
  async solve(scene: Scene, onPlan: (plan: Plan) => void): Promise<Answer | undefined> {
    const turn = ++this.turn;
    let plan: Plan | undefined;
    let progress: SolveProgress | undefined;
    tellStart();
    showWarnings([]);
    markPicture(turn > 1 ? 'Previous answer: solving again' : undefined);
    this.setBusy('solve', true);
    try {
      const result = await this.client.solve(scene, {
        onPlan: (made) => onPlan((plan = made)),
        onProgress: (latest) => {
          progress = latest;
          tellProgress(latest);
          plot(latest);
        },
        onPreview: (preview) => {
          markPicture(`Preview: ${describeGrid(preview.grid)}`);
          void this.viewer.show(preview);
        },
      });
      if (!result || turn !== this.turn) return undefined;
      await this.viewer.show(result);
      return turn === this.turn ? { result, plan, progress } : undefined;
    } catch (error) {
      if (turn === this.turn) throw error;
      return undefined;
    } finally {
      if (turn === this.turn) this.setBusy('solve', false);
    }
  }

  /** The picture leaves the cores to a solve or a sweep. */
  setBusy(work: 'solve' | 'sweep', busy: boolean): void {
    this.busy[work] = busy;
    this.viewer.setBusy(this.busy.solve || this.busy.sweep);
  }

  /** Puts an earlier answer back on screen. False if a later request overtook it. */
  async restore({ result }: Answer): Promise<boolean> {
    const turn = ++this.turn;
    await this.viewer.show(result);
    return turn === this.turn;
  }
}

function plot({ history, tolerance }: SolveProgress): void {
  drawResiduals(byId<SVGElement>('residuals'), history, tolerance);
}

export function announce({ result, progress }: Answer): void {
  markPicture(result.converged ? undefined : 'Not converged: do not trust this field');
  showWarnings([...result.warnings, ...result.notes]);
  if (progress) plot({ ...progress, history: [...progress.history, result] });
  tellResult(result);
}

import type { Plan, Result } from '../../src/index.js';
import {
  History,
  needsSolve,
  settingsOf,
  withDisplay,
  type Display,
  type Scene,
  type Settings,
} from '../model/index.js';
import { clearMessage, showError } from './message.js';
import { announce, type Answer, type Solving } from './solving.js';
import { markPicture, tellFailure } from './status.js';

/** The scene in hand and its answer. Each change solves again, and one that fails is taken back. */
export class Workspace {
  private readonly history: History;
  private readonly listeners: (() => void)[] = [];
  /** The last full answer, and its scene. */
  private settled?: { readonly scene: Scene; readonly answer: Answer };
  /** The latest plan: it may be for the scene before, until a solve has begun. */
  plan?: Plan;
  /** The full answer to the scene in hand, once it is on screen. */
  result?: Result;

  constructor(
    first: Scene,
    private readonly solving: Solving,
  ) {
    this.history = new History(first);
  }

  get scene(): Scene {
    return this.history.scene;
  }

  get settings(): Settings {
    return settingsOf(this.scene, this.plan);
  }

  get canUndo(): boolean {
    return this.history.canUndo;
  }

  onChange(listener: () => void): void {
    this.listeners.push(listener);
  }

  /** Solves the `linked` scene if there is one, with the first scene to fall back on. */
  start(linked?: Scene): void {
    if (linked) this.history.push(linked);
    void this.solve();
  }

  edit(change: (scene: Scene) => Scene): void {
    const before = this.scene;
    try {
      this.history.push(change(before));
      clearMessage();
    } catch (error) {
      showError(error);
    }
    this.follow(before);
  }

  display(change: Partial<Display>): void {
    this.history.replace(withDisplay(this.scene, change));
    this.changed();
  }

  undo(): void {
    const before = this.scene;
    this.history.undo();
    this.follow(before, 'redo');
  }

  redo(): void {
    const before = this.scene;
    this.history.redo();
    this.follow(before);
  }

  private follow(before: Scene, retreat?: 'redo'): void {
    if (needsSolve(before, this.scene)) void this.solve(retreat);
    else this.changed();
  }

  private async solve(retreat: 'undo' | 'redo' = 'undo'): Promise<void> {
    const { scene } = this;
    this.result = undefined;
    this.changed();
    try {
      const answer = await this.solving.solve(scene, (plan) => {
        this.plan = plan;
        this.changed();
      });
      if (answer) this.settle(scene, answer);
    } catch (error) {
      showError(error);
      await this.takeBack(retreat);
    }
  }

  private async takeBack(retreat: 'undo' | 'redo'): Promise<void> {
    const { scene: failed, settled } = this;
    if (this.history[retreat]() === failed) {
      markPicture(settled && 'Previous answer');
      tellFailure();
    } else if (!settled || needsSolve(settled.scene, this.scene)) {
      await this.solve();
    } else if (await this.solving.restore(settled.answer)) {
      this.settle(settled.scene, settled.answer);
    }
  }

  private settle(scene: Scene, answer: Answer): void {
    this.settled = { scene, answer };
    // An automatic grid may have been refined since it was planned.
    this.plan = answer.plan && { ...answer.plan, grid: answer.result.grid };
    this.result = answer.result;
    this.changed();
    announce(answer);
  }

  private changed(): void {
    this.listeners.forEach((listener) => listener());
  }
}

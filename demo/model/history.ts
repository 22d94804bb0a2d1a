import type { Scene } from './types.js';

const MOST_STEPS = 200;

/** The scene in hand, with undo and redo. Both leave the display as it is. */
export class History {
  private readonly past: Scene[] = [];
  private future: Scene[] = [];
  private lastKey?: string;

  constructor(private present: Scene) {}

  get scene(): Scene {
    return this.present;
  }

  get canUndo(): boolean {
    return this.past.length > 0;
  }

  get canRedo(): boolean {
    return this.future.length > 0;
  }

  /** Pushes in a row with the same `mergeKey`, such as a slider's, make one step. */
  push(scene: Scene, mergeKey?: string): void {
    if (scene === this.present) return;
    if (mergeKey === undefined || mergeKey !== this.lastKey) this.past.push(this.present);
    if (this.past.length > MOST_STEPS) this.past.shift();
    [this.present, this.future, this.lastKey] = [scene, [], mergeKey];
  }

  /** Changes the scene without making a step. */
  replace(scene: Scene): void {
    this.present = scene;
  }

  undo(): Scene {
    return this.move(this.past, this.future);
  }

  redo(): Scene {
    return this.move(this.future, this.past);
  }

  private move(from: Scene[], to: Scene[]): Scene {
    const scene = from.pop();
    if (scene) {
      to.push(this.present);
      [this.present, this.lastKey] = [{ ...scene, display: this.present.display }, undefined];
    }
    return this.present;
  }
}

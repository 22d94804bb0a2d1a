import { subjectOf, type Curve } from './curve.js';
import type { SweepRange } from './sweep-range.js';
import type { Scene, SolverClient } from './types.js';

/** Runs one sweep at a time, and knows whether its curve belongs to the scene in hand. */
export class Sweeper {
  curve?: Curve;
  /** Whether the scene in hand differs from the curve's in more than its wave and its probes. */
  stale = false;
  private run?: AbortController;

  constructor(
    private readonly client: Pick<SolverClient, 'sweep'>,
    private readonly changed: () => void,
  ) {}

  get running(): boolean {
    return this.run !== undefined;
  }

  /** Whether `start` would carry on from where the last sweep stopped. */
  continues(scene: Scene, { key, values }: SweepRange): boolean {
    const { curve } = this;
    if (!curve || curve.rows.length === 0 || curve.rows.length === curve.values.length) return false;
    const asked = [subjectOf(scene), scene.problem.probes, key, values];
    const held = [subjectOf(curve.scene), curve.scene.problem.probes, curve.key, curve.values];
    return JSON.stringify(asked) === JSON.stringify(held);
  }

  /** Resolves once the sweep has ended or been stopped. A rejection keeps the rows so far, too. */
  async start(scene: Scene, range: SweepRange): Promise<void> {
    this.run?.abort();
    const run = (this.run = new AbortController());
    let curve = this.curve && this.continues(scene, range) ? this.curve : { ...range, scene, rows: [] };
    [this.curve, this.stale] = [curve, false];
    this.changed();
    try {
      await this.client.sweep(curve, run.signal, (row) => {
        this.curve = curve = { ...curve, rows: [...curve.rows, row] };
        this.changed();
      });
    } finally {
      if (this.run === run) this.stop();
    }
  }

  stop(): void {
    this.run?.abort();
    this.run = undefined;
    this.changed();
  }

  /** Call it at each change of scene. A sweep of another scene stops, and an undo makes its curve current again. */
  follow(scene: Scene): void {
    this.stale = this.curve !== undefined && subjectOf(this.curve.scene) !== subjectOf(scene);
    if (this.stale) this.stop();
    else this.changed();
  }
}

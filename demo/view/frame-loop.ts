/** A cycle of the wave on screen, and the most that one frame advances it, so that slow frames do not strobe. */
const CYCLE_MS = 2400;
const LONGEST_STEP = Math.PI / 4;

export interface Animation {
  /** Draws at the phase ωt. */
  frame(phase: number): Promise<void>;
  /** The pause before the next frame, given the last one's time, in ms. Undefined where nothing moves. */
  rest(cost: number): number | undefined;
}

/** Draws one frame at a time, and only when asked or in motion. */
export class FrameLoop {
  private phase = 0;
  private lastStart?: number;
  private timer?: number;
  private latest: Promise<void> = Promise.resolve();
  private waiting?: Promise<void>;

  constructor(private readonly animation: Animation) {}

  /** Resolves once a frame that starts after this call has finished. */
  request(): Promise<void> {
    clearTimeout(this.timer);
    const next = (): Promise<void> => screenRefresh().then(() => this.run());
    return (this.waiting ??= this.latest = this.latest.then(next, next));
  }

  private async run(): Promise<void> {
    this.waiting = undefined;
    const start = performance.now();
    if (this.lastStart !== undefined && this.animation.rest(0) !== undefined)
      this.phase += Math.min(LONGEST_STEP, (2 * Math.PI * (start - this.lastStart)) / CYCLE_MS);
    await this.animation.frame(this.phase);
    const rest = this.animation.rest(performance.now() - start);
    this.lastStart = rest === undefined ? undefined : start;
    if (rest !== undefined && !this.waiting) this.timer = window.setTimeout(() => void this.request(), rest);
  }
}

/** A hidden page gets no animation frames. */
function screenRefresh(): Promise<unknown> {
  return new Promise((resolve) => (document.hidden ? setTimeout(resolve) : requestAnimationFrame(resolve)));
}

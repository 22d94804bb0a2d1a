import type { Result } from '../../src/index.js';
import { CanvasRenderer } from './canvas-renderer.js';
import { legendOf } from './colouring.js';
import { FrameLoop } from './frame-loop.js';
import { openGpuRenderer } from './gpu/gpu-renderer.js';
import { listenToKeyboard } from './keyboard.js';
import { listenToPointer } from './pointer.js';
import type { Renderer } from './renderer.js';
import { Screen } from './screen.js';
import { Stage } from './stage.js';
import { Tools } from './tools.js';
import type { Display, Overlays, Viewer, ViewerEvents } from './types.js';

/** After this many losses of the device within a minute, the map is drawn without it. */
const MOST_LOSSES = 3;
const MINUTE_MS = 60_000;
/** The pause between frames drawn by the CPU: a multiple of a frame's time, and at least so many ms. */
const REST = { idle: { share: 1, least: 30 }, busy: { share: 10, least: 600 } };

/** Fills `container`, which needs a size of its own, with the views. */
export async function createViewer(container: HTMLElement, events: ViewerEvents): Promise<Viewer> {
  const viewer = new Views(container, events);
  await viewer.open();
  return viewer;
}

class Views implements Viewer {
  private readonly stage = new Stage();
  private readonly screen = new Screen(this.stage);
  private readonly loop = new FrameLoop({
    frame: (phase) => this.frame(phase),
    rest: (cost) => this.rest(cost),
  });
  private readonly observer = new ResizeObserver(() => this.measure());
  private readonly listening = new AbortController();
  private readonly tools: Tools;
  private readonly captures: ((blob: Promise<Blob>) => void)[] = [];
  private painter: Renderer = new CanvasRenderer();
  private opening?: Promise<void>;
  private losses: number[] = [];
  private busy = false;
  /** Whether more than the wave's phase has changed since the last frame. */
  private changed = true;

  constructor(
    container: HTMLElement,
    private readonly events: ViewerEvents,
  ) {
    const { stage, screen } = this;
    this.tools = new Tools(stage, events);
    const changed = (cameraMoved: boolean): void =>
      cameraMoved ? void this.redraw() : screen.annotateSoon();
    for (const listen of [listenToPointer, listenToKeyboard])
      listen({ surface: screen.surface, stage, tools: this.tools, changed });
    container.append(screen.root);
    this.observer.observe(screen.root);
    document.addEventListener('visibilitychange', () => void this.redraw(), {
      signal: this.listening.signal,
    });
    this.watchDensity();
    this.measure();
  }

  get renderer(): Viewer['renderer'] {
    return this.painter.kind;
  }

  get deviceBytes(): number {
    return this.disposed ? 0 : this.painter.deviceBytes;
  }

  private get disposed(): boolean {
    return this.listening.signal.aborted;
  }

  async open(): Promise<void> {
    const gpu = this.losses.length < MOST_LOSSES ? await openGpuRenderer(() => this.recover()) : undefined;
    this.painter = gpu ?? new CanvasRenderer();
    this.stage.canDrawSheet = gpu !== undefined;
    if (this.disposed) this.painter.dispose();
  }

  show(result: Result): Promise<void> {
    this.stage.setResult(result);
    this.tools.releaseForcing();
    if (this.stage.cursor) this.tools.point(this.stage.cursor);
    return this.redraw();
  }

  setDisplay(changes: Partial<Display>): void {
    const { stage } = this;
    if (changes.tool && changes.tool !== stage.display.tool) this.tools.cancel();
    stage.display = { ...stage.display, ...changes };
    void this.redraw();
  }

  setOverlays(changes: Partial<Overlays>): void {
    this.stage.overlays = { ...this.stage.overlays, ...changes };
    if ('forcing' in changes) this.tools.releaseForcing();
    this.screen.annotateSoon();
  }

  setBusy(busy: boolean): void {
    if (this.busy && !busy && this.stage.moving) void this.loop.request();
    this.busy = busy;
  }

  resetView(): void {
    this.stage.resetCameras();
    void this.redraw();
  }

  snapshot(): Promise<Blob> {
    return new Promise((resolve, reject) => {
      this.captures.push(resolve);
      this.loop.request().then(() => reject(new Error('There is no picture to save yet.')), reject);
    });
  }

  dispose(): void {
    this.listening.abort();
    this.observer.disconnect();
    this.painter.dispose();
    this.screen.root.remove();
  }

  /** A window moved to another screen keeps its size, but needs other pixels. */
  private watchDensity(): void {
    const changed = (): void => {
      this.watchDensity();
      this.measure();
    };
    const options = { once: true, signal: this.listening.signal };
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener('change', changed, options);
  }

  private measure(): void {
    this.stage.setSize(this.screen.root.clientWidth, this.screen.root.clientHeight);
    void this.redraw();
  }

  private redraw(): Promise<void> {
    this.changed = true;
    return this.loop.request();
  }

  private recover(): void {
    if (this.disposed) return;
    const now = performance.now();
    this.losses = [...this.losses.filter((time) => now - time < MINUTE_MS), now];
    this.opening = this.open().then(() => {
      const outcome = this.renderer === 'webgpu' ? 'has been restored' : 'the map is now drawn without it';
      this.events.notice?.(`The graphics device was lost, and ${outcome}.`);
      void this.redraw();
    });
  }

  private rest(cost: number): number | undefined {
    if (this.disposed || document.hidden || !this.stage.moving) return undefined;
    const { share, least } = REST[this.busy ? 'busy' : 'idle'];
    return this.painter.software ? Math.min(Math.max(least, share * cost), 10 * least) : 0;
  }

  private async frame(phase: number): Promise<void> {
    await this.opening;
    const { painter, stage, screen, changed } = this;
    this.changed = false;
    const picture = await stage.picture(phase, devicePixelRatio);
    if (!picture || this.disposed) return;
    const legend = legendOf(stage.display, picture.layer);
    try {
      await painter.prepare(picture);
      const drawn = painter.draw(picture);
      screen.place(painter.canvas, picture, legend);
      for (const resolve of this.captures.splice(0)) resolve(screen.capture());
      if (changed || this.changed) screen.annotateNow();
      await drawn;
    } catch (error) {
      if (painter.kind === 'canvas') throw error;
      // Losing the device starts the recovery.
      console.warn(error);
      painter.dispose();
    }
  }
}

import { distance, type Pixel } from './geometry.js';
import type { Stage } from './stage.js';
import type { Tools } from './tools.js';

/** A press that strays less than this, in pixels, is a click. */
const CLICK_SLACK = 5;
const ZOOM_PER_PIXEL = 0.002;
const PIXELS_PER_LINE = 30;

export interface Controls {
  readonly surface: HTMLElement;
  readonly stage: Stage;
  readonly tools: Tools;
  /** Asks for the marks to be drawn again, and the field too if the camera has moved. */
  readonly changed: (cameraMoved: boolean) => void;
}

/** Mouse, pen and touch. Two fingers pinch and pan with any tool; so do the wheel and a drag with Shift. */
export function listenToPointer({ surface, stage, tools, changed }: Controls): void {
  const pressed = new Map<number, Pixel>();
  let click: Pixel | undefined;
  const pixelOf = ({ clientX, clientY }: MouseEvent): Pixel => {
    const { left, top } = surface.getBoundingClientRect();
    return [clientX - left, clientY - top];
  };
  const pans = (event: PointerEvent): boolean => event.shiftKey || event.buttons > 1;

  surface.onpointerdown = (event) => {
    const pixel = pixelOf(event);
    surface.setPointerCapture(event.pointerId);
    pressed.set(event.pointerId, pixel);
    tools.cancel();
    tools.point({ pixel, keyboard: false });
    click = pressed.size === 1 && !pans(event) ? pixel : undefined;
    if (click) tools.begin();
    changed(false);
  };

  surface.onpointermove = (event) => {
    const [pixel, from] = [pixelOf(event), pressed.get(event.pointerId)];
    if (click && distance(click, pixel) < CLICK_SLACK) return;
    click = undefined;
    const other = [...pressed].find(([id]) => id !== event.pointerId)?.[1];
    if (from) pressed.set(event.pointerId, pixel);
    if (!from || tools.active) tools.point({ pixel, keyboard: false });
    else if (other) pinch(stage, other, from, pixel);
    else if (pans(event)) stage.camera.pan(from, pixel);
    else stage.camera.drag(from, pixel);
    const { tool } = stage.display;
    surface.style.cursor =
      tool === 'source' || (tool === 'pan' && (from || tools.grabs(pixel))) ? 'move' : 'crosshair';
    changed(from !== undefined && !tools.active);
  };

  surface.onpointerup = (event) => {
    if (!pressed.delete(event.pointerId)) return;
    if (click && stage.display.tool === 'pan') {
      tools.cancel();
      tools.pin();
    } else tools.finish();
    click = undefined;
    changed(false);
  };

  surface.onpointercancel = (event) => {
    pressed.delete(event.pointerId);
    click = undefined;
    tools.cancel();
    changed(false);
  };

  surface.onpointerleave = () => {
    tools.point(undefined);
    changed(false);
  };

  surface.oncontextmenu = (event) => event.preventDefault();
  const zoom = (event: WheelEvent): void => {
    event.preventDefault();
    // A touchpad's pinch arrives as small steps of the wheel, with Ctrl.
    const pixels = event.deltaY * (event.deltaMode ? PIXELS_PER_LINE : 1) * (event.ctrlKey ? 4 : 1);
    stage.camera.zoomAt(pixelOf(event), Math.exp(-ZOOM_PER_PIXEL * pixels));
    changed(true);
  };
  surface.addEventListener('wheel', zoom, { passive: false });
}

function pinch({ camera }: Stage, still: Pixel, from: Pixel, to: Pixel): void {
  const middle = ([x, y]: Pixel): Pixel => [(x + still[0]) / 2, (y + still[1]) / 2];
  camera.pan(middle(from), middle(to));
  camera.zoomAt(middle(to), Math.max(1, distance(still, to)) / Math.max(1, distance(still, from)));
}

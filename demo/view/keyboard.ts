import { distance, middleOf, nearestPixel, type Pixel } from './geometry.js';
import type { Controls } from './pointer.js';

export const KEY_HELP = [
  'Arrows: cursor · Enter: pin, start or end a stroke, place the source',
  'Shift+arrows: pan or orbit · + −: zoom · 0: reset · Esc: cancel',
];

const ARROWS: Partial<Record<string, Pixel>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
const ZOOMS: Partial<Record<string, number>> = { '+': 1.4, '=': 1.4, '-': 1 / 1.4, _: 1 / 1.4 };
/** In pixels. */
const CURSOR_STEP = 10;
const CAMERA_STEP = 40;

/** A cursor that does all that the pointer does. */
export function listenToKeyboard({ surface, stage, tools, changed }: Controls): void {
  const cursor = (): Pixel => stage.cursor?.pixel ?? middleOf(stage.camera.frame);
  const place = (pixel: Pixel): void => tools.point({ pixel, keyboard: true });

  /** The cursor pushes the view along at the frame's edge. Returns whether it did. */
  const step = ([x, y]: Pixel, [dx, dy]: Pixel): boolean => {
    const wanted: Pixel = [x + CURSOR_STEP * dx, y + CURSOR_STEP * dy];
    const allowed = nearestPixel(stage.camera.frame, wanted);
    const pushes = distance(wanted, allowed) > 0;
    if (pushes) stage.camera.pan(wanted, allowed);
    place(allowed);
    return pushes;
  };

  const act = (): void => {
    const { tool } = stage.display;
    if (tool === 'pan') return tools.pin();
    const ends = tools.active || tool === 'source';
    if (!tools.active) tools.begin();
    if (ends) tools.finish();
  };

  surface.onkeydown = (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const { key } = event;
    const [arrow, zoom, at] = [ARROWS[key], ZOOMS[key], cursor()];
    if (arrow && !event.shiftKey) changed(step(at, arrow));
    else if (key === 'Enter') {
      place(at);
      act();
      changed(false);
    } else {
      if (arrow) stage.camera.drag(at, [at[0] - CAMERA_STEP * arrow[0], at[1] - CAMERA_STEP * arrow[1]]);
      else if (zoom) stage.camera.zoomAt(at, zoom);
      else if (key === '0') stage.resetCameras();
      else if (key === 'Escape') tools.cancel();
      else return;
      place(at);
      changed(true);
    }
    event.preventDefault();
  };

  surface.onfocus = () => {
    if (!surface.matches(':focus-visible')) return;
    place(cursor());
    changed(false);
  };

  surface.onblur = () => {
    tools.cancel();
    tools.point(undefined);
    changed(false);
  };
}

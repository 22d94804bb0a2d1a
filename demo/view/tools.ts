import { readingAt } from './field/reading.js';
import { centreOf, contains, distance, nearestIn, type Pixel } from './geometry.js';
import { forcingHandle } from './overlay/marks.js';
import type { Stage } from './stage.js';
import { isBrush, type Point, type ViewerEvents } from './types.js';

/** In pixels: the least step of a stroke, and how near a press must come to take hold of the forcing. */
const STROKE_STEP = 6;
const GRAB_REACH = 20;

/** What the pointer and the keyboard do to the ice and the forcing. */
export class Tools {
  private holdsForcing = false;

  constructor(
    private readonly stage: Stage,
    private readonly events: ViewerEvents,
  ) {}

  get active(): boolean {
    return this.holdsForcing || this.stage.stroke !== undefined;
  }

  grabs(pixel: Pixel): boolean {
    const handle = this.stage.camera.toScreen(forcingHandle(this.stage));
    return handle !== undefined && distance(handle, pixel) < GRAB_REACH;
  }

  /** Moves the cursor, and with it the stroke or the forcing in hand. */
  point(cursor: Stage['cursor']): void {
    const { stage } = this;
    stage.cursor = cursor;
    const point = cursor && stage.camera.toWorld(cursor.pixel);
    this.events.hover?.(point && stage.result && readingAt(stage.result, point, stage.display));
    if (cursor && point) this.follow(cursor.pixel, nearestIn(stage.camera.region, point));
  }

  /** Starts a stroke or takes the forcing, if the tool and the cursor's place call for it. */
  begin(): void {
    const { stage } = this;
    const { tool } = stage.display;
    if (!stage.result || !stage.cursor) return;
    if (isBrush(tool)) stage.stroke = [];
    else this.holdsForcing = tool === 'source' || (!stage.cursor.keyboard && this.grabs(stage.cursor.pixel));
    if (tool !== 'pan') this.point(stage.cursor);
  }

  finish(): void {
    const { stroke, dragged, display } = this.stage;
    const moved = this.holdsForcing && dragged;
    this.stage.stroke = undefined;
    this.holdsForcing = false;
    if (stroke && stroke.length > 1 && isBrush(display.tool)) this.events.stroke?.(stroke, display.tool);
    else if (moved && 'x' in moved) this.events.moveSource?.([moved.x, moved.y]);
    else if (moved && 'direction' in moved) this.events.turnWave?.(moved.direction);
  }

  cancel(): void {
    if (this.holdsForcing) this.stage.dragged = undefined;
    this.stage.stroke = undefined;
    this.holdsForcing = false;
  }

  /** Lets the page's forcing show again, unless a drag is under way. */
  releaseForcing(): void {
    if (!this.holdsForcing) this.stage.dragged = undefined;
  }

  pin(): void {
    const { cursor, camera, result } = this.stage;
    const point = cursor && camera.toWorld(cursor.pixel);
    if (point && result && contains(result.fields.grid, point)) this.events.pin?.(point);
  }

  private follow(pixel: Pixel, [x, y]: Point): void {
    const { stage } = this;
    if (stage.stroke) {
      const last = stage.stroke.at(-1);
      const moved =
        !last ||
        (distance(last, [x, y]) > 0 && distance(stage.camera.toScreen(last) ?? pixel, pixel) >= STROKE_STEP);
      if (moved) stage.stroke.push([x, y]);
    } else if (this.holdsForcing) {
      // The wave comes from the cursor, towards the middle.
      const [east, north] = centreOf(stage.camera.region);
      const direction = Math.round((Math.atan2(north - y, east - x) * 180) / Math.PI);
      stage.dragged = 'x' in stage.forcing ? { x, y } : { direction };
    }
  }
}

import type { Box } from '../../src/grid.js';
import { centreOf, clamp, nearestIn, type Pixel, type Rect } from './geometry.js';
import type { Point } from './types.js';

const ZOOM_RANGE = [0.6, 64] as const;

/** Shows a region of the water's surface within a frame on the screen. */
export abstract class Camera {
  region: Box = { x: [-1, 1], y: [-1, 1] };
  frame: Rect = { left: 0, top: 0, width: 1, height: 1 };
  /** 1 where the region fits the frame. */
  zoom = 1;
  private aim?: Point;

  /** The point in the frame's middle. */
  get target(): Point {
    return nearestIn(this.region, this.aim ?? centreOf(this.region));
  }

  abstract toScreen(point: Point): Pixel | undefined;
  abstract toWorld(pixel: Pixel): Point | undefined;

  reset(): void {
    this.zoom = 1;
    this.aim = undefined;
  }

  /** What a plain drag does. */
  drag(from: Pixel, to: Pixel): void {
    this.pan(from, to);
  }

  pan(from: Pixel, to: Pixel): void {
    this.bring(this.toWorld(from), to);
  }

  /** Keeps the point under `pixel` there. */
  zoomAt(pixel: Pixel, factor: number): void {
    const held = this.toWorld(pixel);
    this.zoom = clamp(this.zoom * factor, ZOOM_RANGE);
    this.bring(held, pixel);
  }

  private bring(point: Point | undefined, pixel: Pixel): void {
    const now = this.toWorld(pixel);
    const [x, y] = this.target;
    if (point && now) this.aim = [x + point[0] - now[0], y + point[1] - now[1]];
  }
}

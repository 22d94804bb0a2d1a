import type { Box } from '../../src/grid.js';
import { Camera } from './camera.js';
import { middleOf, nearestPixel, span, type Pixel, type Rect } from './geometry.js';
import type { Point } from './types.js';

/** Looks straight down, with north up and equal scales. */
export class MapCamera extends Camera {
  private get pixelsPerMetre(): number {
    const { frame, region } = this;
    return this.zoom * Math.min(frame.width / span(region.x), frame.height / span(region.y));
  }

  toScreen([x, y]: Point): Pixel {
    const [[left, top], [east, north], scale] = [middleOf(this.frame), this.target, this.pixelsPerMetre];
    return [left + (x - east) * scale, top - (y - north) * scale];
  }

  toWorld([x, y]: Pixel): Point {
    const [[left, top], [east, north], scale] = [middleOf(this.frame), this.target, this.pixelsPerMetre];
    return [east + (x - left) / scale, north - (y - top) / scale];
  }

  /** The part of the region that is in the frame, on whole pixels. */
  get visible(): { readonly rect: Rect; readonly box: Box } {
    const corner = (point: Point): number[] => nearestPixel(this.frame, this.toScreen(point)).map(Math.round);
    const [left, top] = corner([this.region.x[0], this.region.y[1]]);
    const [right, bottom] = corner([this.region.x[1], this.region.y[0]]);
    const [[west, north], [east, south]] = [this.toWorld([left, top]), this.toWorld([right, bottom])];
    return {
      rect: { left, top, width: Math.max(1, right - left), height: Math.max(1, bottom - top) },
      box: { x: [west, east], y: [south, north] },
    };
  }
}

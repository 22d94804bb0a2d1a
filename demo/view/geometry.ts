import { boxOf, type Box, type Interval } from '../../src/grid.js';
import type { Grid } from '../../src/index.js';
import type { Point } from './types.js';

/** In CSS pixels, from the container's top left corner. */
export type Pixel = readonly [x: number, y: number];

export interface Rect {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

export const clamp = (value: number, [low, high]: Interval): number => Math.min(high, Math.max(low, value));
export const span = ([from, to]: Interval): number => to - from;
export const distance = (a: Point, b: Point): number => Math.hypot(a[0] - b[0], a[1] - b[1]);
export const centreOf = ({ x, y }: Box): Point => [(x[0] + x[1]) / 2, (y[0] + y[1]) / 2];
export const sizeOf = ({ x, y }: Box): number => Math.max(span(x), span(y));
export const middleOf = (rect: Rect): Pixel => [rect.left + rect.width / 2, rect.top + rect.height / 2];
export const nearestIn = (box: Box, [x, y]: Point): Point => [clamp(x, box.x), clamp(y, box.y)];
export const contains = (grid: Grid, point: Point): boolean =>
  distance(nearestIn(boxOf(grid), point), point) === 0;

export const nearestPixel = ({ left, top, width, height }: Rect, pixel: Pixel): Pixel =>
  nearestIn({ x: [left, left + width], y: [top, top + height] }, pixel);

/** Whether two boxes differ by no more than a change of grid or of period moves the edges. */
export function isSameRegion(a: Box, b: Box): boolean {
  const slack = 0.2 * Math.max(sizeOf(a), sizeOf(b));
  return [0, 1].every(
    (end) => Math.abs(a.x[end] - b.x[end]) < slack && Math.abs(a.y[end] - b.y[end]) < slack,
  );
}

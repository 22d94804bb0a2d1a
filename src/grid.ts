import type { Lattice } from '../host/equation.js';

/** `[from, to]`, in metres. */
export type Interval = readonly [from: number, to: number];

export interface Box {
  readonly x: Interval;
  readonly y: Interval;
}

/** Node (i, j) lies at (x0 + i · spacing, y0 + j · spacing), in metres, and has index j · nx + i. */
export interface Grid extends Lattice {
  readonly x0: number;
  readonly y0: number;
}

/** The box between a grid's first and last nodes. */
export function boxOf({ x0, y0, nx, ny, spacing }: Grid): Box {
  return { x: [x0, x0 + (nx - 1) * spacing], y: [y0, y0 + (ny - 1) * spacing] };
}

/** The least box that holds all the given ones. */
export function enclose(boxes: readonly (Box | undefined)[]): Box | undefined {
  const join = (a: Interval, b: Interval): Interval => [Math.min(a[0], b[0]), Math.max(a[1], b[1])];
  return boxes.reduce((a, b) => (a && b ? { x: join(a.x, b.x), y: join(a.y, b.y) } : (a ?? b)), undefined);
}

/** Equal for equal grids. */
export const gridKey = ({ x0, y0, nx, ny, spacing }: Grid): string => [x0, y0, nx, ny, spacing].join();

// Every feature is a sum of products X(x) · Y(y), so exponentials are taken along the axes only.
import type { Grid, Interval } from '../../grid.js';

/** Nodes at origin + i · spacing, for i below `count`. */
export interface Axis {
  readonly origin: number;
  readonly spacing: number;
  readonly count: number;
}

/** A function along an axis: its value, slope and curvature at each node from `start`. Zero elsewhere. */
export interface Profile {
  readonly start: number;
  readonly triples: number[];
}

export function axesOf({ x0, y0, nx, ny, spacing }: Grid): [x: Axis, y: Axis] {
  return [
    { origin: x0, spacing, count: nx },
    { origin: y0, spacing, count: ny },
  ];
}

/** Zeros at the nodes that lie within the interval. */
export function blankProfile({ origin, spacing, count }: Axis, [from, to]: Interval): Profile {
  const start = Math.min(count, Math.max(0, Math.ceil((from - origin) / spacing)));
  const end = Math.min(count, Math.floor((to - origin) / spacing) + 1);
  return { start, triples: new Array<number>(3 * Math.max(0, end - start)).fill(0) };
}

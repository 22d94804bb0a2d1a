// Every feature is a sum of products X(x) · Y(y), so exponentials are taken along the axes only.
import type { Grid, Interval } from '../../grid.js';
import type { Jet } from '../shape.js';

/** Nodes at origin + i · spacing, for i below `count`. */
export interface Axis {
  readonly origin: number;
  readonly spacing: number;
  readonly count: number;
}

/** A function along an axis: its value, slope and curvature at each node from `start`. Zero elsewhere. */
export interface Profile {
  readonly start: number;
  readonly triples: Float64Array;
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
  return { start, triples: new Float64Array(3 * Math.max(0, end - start)) };
}

/** jet += weight · X(x) · Y(y), on a grid `nx` nodes wide. */
export function addProduct(jet: Jet, nx: number, weight: number, alongX: Profile, alongY: Profile): void {
  const { value, dx, dy, dxx, dxy, dyy } = jet;
  const [xs, ys] = [alongX.triples, alongY.triples];
  for (let j = 0, row = alongY.start; j < ys.length; j += 3, row++) {
    const y = weight * ys[j];
    const ySlope = weight * ys[j + 1];
    const yCurvature = weight * ys[j + 2];
    for (let i = 0, node = row * nx + alongX.start; i < xs.length; i += 3, node++) {
      const x = xs[i];
      const xSlope = xs[i + 1];
      dxx[node] += xs[i + 2] * y;
      value[node] += x * y;
      dx[node] += xSlope * y;
      dy[node] += x * ySlope;
      dxy[node] += xSlope * ySlope;
      dyy[node] += x * yCurvature;
    }
  }
}

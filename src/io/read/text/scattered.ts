import Delaunator from 'delaunator';
import type { RasterGeometry } from '../../raster.js';
import { binMeans, type Points } from './lattice.js';

/** Points joined into triangles, in coordinates with one scale along both axes. */
export interface Mesh extends Points {
  /** Three indices each. */
  readonly triangles: Uint32Array;
  /** Values farther than this from every point are unknown. */
  readonly reach: number;
  /** The side of a square with the area that each point stands for. */
  readonly spacing: number;
  /** Repeated points whose values disagreed. */
  readonly conflicts: number;
}

/** Drops missing values and averages repeated points. The result does not depend on their order. */
function distinct({ x, y, values }: Points): Points & { conflicts: number } {
  const order = new Uint32Array(values.length)
    .map((_, k) => k)
    .filter((k) => !Number.isNaN(values[k]))
    .sort((a, b) => x[a] - x[b] || y[a] - y[b]);
  const bins = new Uint32Array(values.length);
  let size = 0;
  const kept = order.filter((k, at) => {
    const isNew = at === 0 || x[k] !== x[order[at - 1]] || y[k] !== y[order[at - 1]];
    bins[k] = isNew ? size++ : size - 1;
    return isNew;
  });
  const { means, conflicts } = binMeans(values, size, (k) => bins[k]);
  const pick = (all: Float64Array): Float64Array => new Float64Array(size).map((_, at) => all[kept[at]]);
  return { x: pick(x), y: pick(y), values: means, conflicts };
}

/** The Delaunay triangulation, unless the points lie along one line. */
export function meshOf(all: Points): Mesh | undefined {
  const points = distinct(all);
  const { x, y } = points;
  if (x.length < 3) return undefined;
  const pairs = new Float64Array(2 * x.length).map((_, k) => (k % 2 ? y : x)[k >> 1]);
  const { triangles } = new Delaunator(pairs);
  const longest = new Float64Array(triangles.length / 3);
  const areas = longest.map((_, t) => {
    const [a, b, c] = [triangles[3 * t], triangles[3 * t + 1], triangles[3 * t + 2]];
    const [ux, uy, vx, vy] = [x[b] - x[a], y[b] - y[a], x[c] - x[a], y[c] - y[a]];
    longest[t] = Math.sqrt(Math.max(ux * ux + uy * uy, vx * vx + vy * vy, (ux - vx) ** 2 + (uy - vy) ** 2));
    return Math.abs(ux * vy - uy * vx) / 2;
  });
  // Between survey lines nearly every triangle spans the gap, so the reach follows the line spacing.
  const reach = longest.toSorted()[Math.floor(0.9 * longest.length)];
  const area = areas.reduce((sum, each, t) => sum + (longest[t] <= 2 * reach ? each : 0), 0);
  const length = Math.hypot(x[x.length - 1] - x[0], y[x.length - 1] - y[0]);
  if (!(area > 1e-9 * length ** 2)) return undefined;
  return { ...points, triangles, reach, spacing: Math.sqrt(area / x.length) };
}

/** At each point, the slope that best fits its neighbours with weights 1/distance², and their range. */
function surroundings({
  x,
  y,
  values,
  triangles,
}: Mesh): Record<'slopeX' | 'slopeY' | 'low' | 'high', Float64Array> {
  const [xx, xy, yy, xf, yf] = Array.from({ length: 5 }, () => new Float64Array(x.length));
  const [low, high] = [values.slice(), values.slice()];
  const link = (a: number, b: number): void => {
    const u = x[b] - x[a];
    const v = y[b] - y[a];
    const rise = values[b] - values[a];
    const weight = 1 / (u * u + v * v);
    xx[a] += weight * u * u;
    xy[a] += weight * u * v;
    yy[a] += weight * v * v;
    xf[a] += weight * u * rise;
    yf[a] += weight * v * rise;
    low[a] = Math.min(low[a], values[b]);
    high[a] = Math.max(high[a], values[b]);
  };
  triangles.forEach((a, k) => {
    const b = triangles[k % 3 === 2 ? k - 2 : k + 1];
    link(a, b);
    link(b, a);
  });
  const solve = (numerator: number, k: number): number => {
    const determinant = xx[k] * yy[k] - xy[k] ** 2;
    return determinant > 1e-9 ? numerator / determinant : 0;
  };
  return {
    slopeX: x.map((_, k) => solve(yy[k] * xf[k] - xy[k] * yf[k], k)),
    slopeY: x.map((_, k) => solve(xx[k] * yf[k] - xy[k] * xf[k], k)),
    low,
    high,
  };
}

/**
 * f(p) = Σ λᵢ (fᵢ + ½ ∇fᵢ · (p − pᵢ)) over the corners of p's triangle, with barycentric weights λ. It passes
 * through the data, and is exact for a quadratic given exact slopes. It is held to the range of the
 * neighbouring values, so that noise along a survey line cannot overshoot between lines.
 */
export function interpolate(mesh: Mesh, { nx, ny, x0, y0, dx, dy }: RasterGeometry): Float64Array {
  const { x, y, values, triangles, reach } = mesh;
  const { slopeX, slopeY, low, high } = surroundings(mesh);
  const grid = new Float64Array(nx * ny).fill(NaN);
  const slack = 1e-9;
  for (let t = 0; t < triangles.length; t += 3) {
    const [a, b, c] = [triangles[t], triangles[t + 1], triangles[t + 2]];
    const area = (x[b] - x[a]) * (y[c] - y[a]) - (y[b] - y[a]) * (x[c] - x[a]);
    const west = Math.max(0, Math.ceil((Math.min(x[a], x[b], x[c]) - x0) / dx - slack));
    const east = Math.min(nx - 1, (Math.max(x[a], x[b], x[c]) - x0) / dx + slack);
    const south = Math.max(0, Math.ceil((Math.min(y[a], y[b], y[c]) - y0) / dy - slack));
    const north = Math.min(ny - 1, (Math.max(y[a], y[b], y[c]) - y0) / dy + slack);
    for (let j = south; j <= north; j++) {
      for (let i = west; i <= east; i++) {
        const [px, py] = [x0 + i * dx, y0 + j * dy];
        let value = 0;
        let nearest = Infinity;
        for (let corner = 0; corner < 3 && !Number.isNaN(value); corner++) {
          const k = triangles[t + corner];
          const m = triangles[t + ((corner + 1) % 3)];
          const n = triangles[t + ((corner + 2) % 3)];
          const weight = ((x[m] - px) * (y[n] - py) - (y[m] - py) * (x[n] - px)) / area;
          const [u, v] = [px - x[k], py - y[k]];
          value += weight >= -slack ? weight * (values[k] + (slopeX[k] * u + slopeY[k] * v) / 2) : NaN;
          nearest = Math.min(nearest, u * u + v * v);
        }
        if (!Number.isFinite(value) || nearest > reach * reach) continue;
        grid[j * nx + i] = Math.min(
          Math.max(value, Math.min(low[a], low[b], low[c])),
          Math.max(high[a], high[b], high[c]),
        );
      }
    }
  }
  return grid;
}

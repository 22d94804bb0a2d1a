import type { RasterGeometry } from '../../raster.js';

export interface Points {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly values: Float64Array;
}

interface Axis {
  readonly count: number;
  readonly first: number;
  readonly step: number;
}

/** How far rounding may have moved a coordinate, in steps. */
const ROUNDING = 0.06;
/** Points that fill less of a lattice than this are taken as scattered. */
const LEAST_FILL = 0.25;

/** Fits equal steps to sorted coordinates, of which those within `noise` of each other count as one. */
function fitAxis(sorted: Float64Array, noise: number): Axis | undefined {
  const levels = sorted.filter((value, k) => k === 0 || value - sorted[k - 1] > noise);
  const last = levels.length - 1;
  if (last < 1) return undefined;
  const gaps = levels.subarray(1).map((value, k) => value - levels[k]);
  const smallest = gaps.reduce((a, b) => Math.min(a, b));
  const single = gaps.filter((gap) => gap < 1.5 * smallest);
  const usual = mean(single);
  const places = new Float64Array(levels.length);
  gaps.forEach((gap, k) => (places[k + 1] = places[k] + Math.round(gap / usual)));
  const count = places[last] + 1;
  const fits = ({ first, step }: Axis, tolerance: number): boolean =>
    sorted.every((value) => {
      const place = (value - first) / step;
      return Math.abs(place - Math.round(place)) <= tolerance && place > -0.5 && place < count - 0.5;
    });

  const exact = { count, first: levels[0], step: (levels[last] - levels[0]) / places[last] };
  if (fits(exact, 1e-9)) return exact;
  // Least squares averages the rounding away.
  const [meanPlace, meanLevel] = [mean(places), mean(levels)];
  const step =
    mean(places.map((place, k) => (place - meanPlace) * (levels[k] - meanLevel))) /
    mean(places.map((place) => (place - meanPlace) ** 2));
  const fitted = { count, first: meanLevel - step * meanPlace, step };
  return fits(fitted, ROUNDING) ? fitted : undefined;
}

const mean = (values: Float64Array): number => values.reduce((a, b) => a + b, 0) / values.length;

function axisOf(coordinates: Float64Array): Axis | undefined {
  const sorted = coordinates.toSorted().filter((value, k, all) => k === 0 || value !== all[k - 1]);
  const widest = sorted.reduce((gap, value, k) => Math.max(gap, k > 0 ? value - sorted[k - 1] : 0), 0);
  const plausible = (axis?: Axis): Axis | undefined =>
    axis && axis.count <= 4 * sorted.length ? axis : undefined;
  return plausible(fitAxis(sorted, 0)) ?? plausible(fitAxis(sorted, ROUNDING * widest));
}

/** The regular grid that the points lie on, if there is one. */
export function latticeOf({ x, y }: Pick<Points, 'x' | 'y'>): RasterGeometry | undefined {
  const across = axisOf(x);
  const up = across && axisOf(y);
  if (!across || !up || x.length < LEAST_FILL * across.count * up.count) return undefined;
  const lattice = {
    nx: across.count,
    ny: up.count,
    x0: across.first,
    y0: up.first,
    dx: across.step,
    dy: up.step,
  };
  const taken = new Uint8Array(lattice.nx * lattice.ny);
  x.forEach((_, k) => (taken[cellAt(lattice, x[k], y[k])] = 1));
  const cells = taken.reduce((a, b) => a + b, 0);
  // A single line of points, such as a diagonal, is no grid.
  return cells >= LEAST_FILL * taken.length && cells > Math.max(lattice.nx, lattice.ny) ? lattice : undefined;
}

export function cellAt({ nx, x0, y0, dx, dy }: RasterGeometry, x: number, y: number): number {
  return Math.round((y - y0) / dy) * nx + Math.round((x - x0) / dx);
}

/** The mean of the values in each of `size` bins, NaN in an empty one, and how many values disagreed. */
export function binMeans(
  values: Float64Array,
  size: number,
  binOf: (k: number) => number,
): { means: Float64Array; conflicts: number } {
  const means = new Float64Array(size).fill(NaN);
  const counts = new Uint32Array(size);
  let conflicts = 0;
  values.forEach((value, k) => {
    if (Number.isNaN(value)) return;
    const bin = binOf(k);
    if (counts[bin]++ === 0) means[bin] = value;
    else if (value !== means[bin]) {
      conflicts++;
      means[bin] += (value - means[bin]) / counts[bin];
    }
  });
  return { means, conflicts };
}

import type { Box, Grid, Interval } from '../../grid.js';
import type { RasterGeometry } from '../../io/raster.js';
import type { Jet, Shape } from '../shape.js';
import { DEVIATIONS_PER_TAPER, REACH, stencilAt, stencilsAlong, weigh, type Profile } from './profile.js';

/** Cells in metres, from the south-west corner, x fastest. */
export interface Patch extends RasterGeometry {
  readonly values: Float64Array;
}

/** Lengths in metres. `smoothing` is at least a cell. */
export interface Blend {
  readonly crop: Box;
  readonly smoothing: number;
  readonly taper: number;
}

/** Σ (H_ij − H0) X_i(x) Y_j(y), where X and Y are the weights of `stencilAt`. */
export class SmoothMap implements Shape {
  private readonly x: Profile;
  private readonly y: Profile;
  /** H_ij − H0. */
  private readonly departures: Float64Array;
  /** The greatest |H_ij − H0| in each column, and in each row. */
  private readonly columnPeaks: Float64Array;
  private readonly rowPeaks: Float64Array;

  constructor(
    { nx, ny, x0, y0, dx, dy, values }: Patch,
    background: number,
    { crop, smoothing, taper }: Blend,
  ) {
    this.x = { cells: { first: x0, step: dx, count: nx }, crop: crop.x, smoothing, taper };
    this.y = { cells: { first: y0, step: dy, count: ny }, crop: crop.y, smoothing, taper };
    this.departures = values.map((value) => value - background);
    this.columnPeaks = new Float64Array(nx);
    this.rowPeaks = new Float64Array(ny);
    for (let j = 0; j < ny; j++)
      for (let i = 0; i < nx; i++) {
        const size = Math.abs(this.departures[j * nx + i]);
        this.columnPeaks[i] = Math.max(this.columnPeaks[i], size);
        this.rowPeaks[j] = Math.max(this.rowPeaks[j], size);
      }
  }

  addTo(jet: Jet, grid: Grid): void {
    this.addAt(jet, { ...grid, dx: grid.spacing, dy: grid.spacing });
  }

  /** As `addTo`, at nodes whose spacings may differ. Sums along x once for each row of cells, then along y. */
  addAt(jet: Jet, nodes: RasterGeometry): void {
    const { nx, ny } = nodes;
    const across = stencilsAlong(this.x, { first: nodes.x0, step: nodes.dx, count: nx });
    const sumRow = (row: number): Float64Array => {
      const sums = new Float64Array(3 * nx);
      across.forEach(({ start, value, slope, curvature }, i) => {
        const at = row * this.x.cells.count + start;
        sums[3 * i] = weigh(value, this.departures, at);
        sums[3 * i + 1] = weigh(slope, this.departures, at);
        sums[3 * i + 2] = weigh(curvature, this.departures, at);
      });
      return sums;
    };
    const rows = new Array<Float64Array | undefined>(this.y.cells.count);
    for (let j = 0; j < ny; j++) {
      const { start, value, slope, curvature } = stencilAt(this.y, nodes.y0 + j * nodes.dy);
      rows.fill(undefined, 0, start);
      const near = Array.from(value, (_, n) => (rows[start + n] ??= sumRow(start + n)));
      if (near.length > 0) addRow(jet, j * nx, near, value, slope, curvature);
    }
  }

  support(threshold: number): Box | undefined {
    const x = extentOf(this.x, this.columnPeaks, threshold);
    const y = extentOf(this.y, this.rowPeaks, threshold);
    return x && y && { x, y };
  }

  /**
   * For cells of white noise. The smoothing and the window's flank each have a Gaussian spectrum; their
   * product has a wider one, but is only as strong as they overlap across half the taper.
   */
  bandwidth(fraction: number): number {
    const { smoothing, taper } = this.x;
    const flank = taper / DEVIATIONS_PER_TAPER;
    const decay = -2 * Math.log(fraction);
    const separation = (taper / 2) ** 2 / (smoothing ** 2 + flank ** 2);
    return Math.max(
      Math.sqrt(decay) / Math.min(smoothing, flank),
      Math.sqrt(Math.max(0, decay - separation)) * Math.hypot(1 / smoothing, 1 / flank),
    );
  }
}

/** Adds rows of (f, f_x, f_xx) triples, under the weights along y, to the nodes from `offset` on. */
function addRow(
  jet: Jet,
  offset: number,
  rows: readonly Float64Array[],
  value: Float64Array,
  slope: Float64Array,
  curvature: Float64Array,
): void {
  const count = rows[0].length / 3;
  for (let i = 0; i < count; i++) {
    let f = 0;
    let fx = 0;
    let fy = 0;
    let fxx = 0;
    let fxy = 0;
    let fyy = 0;
    for (let n = 0; n < rows.length; n++) {
      const row = rows[n];
      f += value[n] * row[3 * i];
      fy += slope[n] * row[3 * i];
      fyy += curvature[n] * row[3 * i];
      fx += value[n] * row[3 * i + 1];
      fxy += slope[n] * row[3 * i + 1];
      fxx += value[n] * row[3 * i + 2];
    }
    jet.value[offset + i] += f;
    jet.dx[offset + i] += fx;
    jet.dy[offset + i] += fy;
    jet.dxx[offset + i] += fxx;
    jet.dxy[offset + i] += fxy;
    jet.dyy[offset + i] += fyy;
  }
}

/** Where the weighted `peaks`, which bound the shape along this axis, reach `threshold`. */
function extentOf(profile: Profile, peaks: Float64Array, threshold: number): Interval | undefined {
  const { crop, smoothing, taper } = profile;
  const flank = taper / DEVIATIONS_PER_TAPER;
  const margin = taper / 2 + REACH * flank;
  const spread = (from: number, to: number, scale: number): number[] => {
    const count = Math.ceil((8 * (to - from)) / scale);
    return Array.from({ length: count + 1 }, (_, i) => from + ((to - from) * i) / count);
  };
  const positions = [
    ...spread(crop[0] - margin, crop[0], flank),
    ...spread(crop[0], crop[1], smoothing),
    ...spread(crop[1], crop[1] + margin, flank),
  ];
  const reaches = (position: number): boolean => {
    const { start, value } = stencilAt(profile, position);
    return weigh(value, peaks, start) >= threshold;
  };
  const first = positions.findIndex(reaches);
  if (first < 0) return undefined;
  const last = positions.findLastIndex(reaches);
  return [positions[Math.max(0, first - 1)], positions[Math.min(positions.length - 1, last + 1)]];
}

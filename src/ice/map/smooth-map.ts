import type { Box, Grid, Interval } from '../../grid.js';
import type { RasterGeometry } from '../../io/raster.js';
import { addSeparable } from '../separable.js';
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

  /** As `addTo`, at nodes whose spacings may differ. */
  addAt(jet: Jet, nodes: RasterGeometry): void {
    const across = stencilsAlong(this.x, { first: nodes.x0, step: nodes.dx, count: nodes.nx });
    addSeparable(jet, this.departures, this.x.cells.count, across, (j) =>
      stencilAt(this.y, nodes.y0 + j * nodes.dy),
    );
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

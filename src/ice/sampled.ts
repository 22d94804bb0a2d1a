// The smooth field through samples on a grid, which is zero beyond them.
import type { Box, Grid } from '../grid.js';
import type { Stencil } from './map/profile.js';
import { addSeparable } from './separable.js';
import type { Jet, Shape } from './shape.js';

/** The kernel is sinc(u) exp(−u²/2v) in cells. It is e⁻²⁸ at its reach, and errs by e⁻²² at 4 points a wave. */
const [REACH, VARIANCE] = [32, 18];
/** This many second differences pass about the share of each wave that the kernel gets wrong. */
const FILTER_PASSES = 32;

/** sin t/t and two derivatives. */
function sinc(t: number): [number, number, number] {
  const s = t * t;
  if (Math.abs(t) < 0.05) {
    return [
      1 - s / 6 + s ** 2 / 120 - s ** 3 / 5040,
      t * (-1 / 3 + s / 30 - s ** 2 / 840 + s ** 3 / 45360),
      -1 / 3 + s / 10 - s ** 2 / 168 + s ** 3 / 6480,
    ];
  }
  const value = Math.sin(t) / t;
  const slope = (Math.cos(t) - value) / t;
  return [value, slope, -value - (2 * slope) / t];
}

function stencilAt(offset: number, count: number, spacing: number): Stencil {
  const position = offset / spacing;
  const start = Math.min(count, Math.max(0, Math.ceil(position - REACH)));
  const length = Math.max(0, Math.min(count - 1, Math.floor(position + REACH)) - start + 1);
  const [value, slope, curvature] = [0, 1, 2].map(() => new Float64Array(length));
  for (let n = 0; n < length; n++) {
    const u = position - start - n;
    const [s0, s1, s2] = sinc(Math.PI * u);
    const [bell, rate] = [Math.exp((-u * u) / (2 * VARIANCE)), -u / VARIANCE];
    value[n] = bell * s0;
    slope[n] = (bell * (Math.PI * s1 + rate * s0)) / spacing;
    curvature[n] =
      (bell * (Math.PI ** 2 * s2 + 2 * Math.PI * rate * s1 + (rate ** 2 - 1 / VARIANCE) * s0)) / spacing ** 2;
  }
  return { start, value, slope, curvature };
}

/** The peak left after each pass of (−¼, ½, −¼), along x or along y. */
function filteredPeaks(values: Float64Array, { nx, ny }: Grid): Float64Array {
  const peaks = new Float64Array(FILTER_PASSES);
  for (const [lines, lineStride, count, stride] of [
    [ny, nx, nx, 1],
    [nx, 1, ny, nx],
  ]) {
    const line = new Float64Array(count + 1);
    for (let j = 0; j < lines; j++) {
      for (let i = 0; i < count; i++) line[i] = values[j * lineStride + i * stride];
      for (let pass = 0; pass < FILTER_PASSES; pass++) {
        for (let i = 0, before = 0; i < count; i++) {
          const here = line[i];
          line[i] = (2 * here - before - line[i + 1]) / 4;
          before = here;
          peaks[pass] = Math.max(peaks[pass], Math.abs(line[i]));
        }
      }
    }
  }
  return peaks;
}

export class SampledShape implements Shape {
  /** About how far it may lie, between the nodes, from the field that was sampled. */
  readonly uncertainty: number;
  /** The σ of the Gaussian with the same ratio of second to fourth differences, in m. */
  private readonly scale: number;

  constructor(
    private readonly grid: Grid,
    private readonly values: Float64Array,
  ) {
    const peaks = filteredPeaks(values, grid);
    this.uncertainty = peaks[FILTER_PASSES - 1];
    this.scale = peaks[1] > 0 ? grid.spacing * Math.sqrt((0.75 * peaks[0]) / peaks[1]) : Infinity;
  }

  addTo(jet: Jet, grid: Grid): void {
    const { x0, y0, nx, ny, spacing } = this.grid;
    const across = Array.from({ length: grid.nx }, (_, i) =>
      stencilAt(grid.x0 + i * grid.spacing - x0, nx, spacing),
    );
    const along = (j: number): Stencil => stencilAt(grid.y0 + j * grid.spacing - y0, ny, spacing);
    addSeparable(jet, this.values, nx, across, along);
  }

  support(threshold: number): Box | undefined {
    const { x0, y0, nx, ny, spacing } = this.grid;
    let [left, right, bottom, top] = [nx, -1, ny, -1];
    for (let j = 0; j < ny; j++) {
      for (let i = 0; i < nx; i++) {
        if (Math.abs(this.values[j * nx + i]) < threshold) continue;
        left = Math.min(left, i);
        right = Math.max(right, i);
        bottom = Math.min(bottom, j);
        top = j;
      }
    }
    if (right < 0) return undefined;
    return {
      x: [x0 + (left - 1) * spacing, x0 + (right + 1) * spacing],
      y: [y0 + (bottom - 1) * spacing, y0 + (top + 1) * spacing],
    };
  }

  bandwidth(fraction: number): number {
    return Math.min(Math.PI / this.grid.spacing, Math.sqrt(-2 * Math.log(fraction)) / this.scale);
  }
}

import type { Interval } from '../../../src/grid.js';
import type { Grid } from '../../../src/index.js';
import { magnitudeLimit, visibleRange } from '../../../src/io/plot/ranges.js';
import type { Samples } from '../quantities.js';
import { REACH, TAPS } from './filter.js';
import { fillBorder } from './padding.js';
import type { Steps } from './steps.js';

/** A field made ready to draw. */
export interface Layer {
  readonly grid: Grid;
  /** Complex, with a border REACH wide, and scaled so that 0 and 1 stand for the ends of `range`. */
  readonly values: Float32Array<ArrayBuffer>;
  /** Of the magnitude, or of a real field itself. */
  readonly range: Interval;
  /** Whether a narrow peak passes the range. */
  readonly clipped: boolean;
}

const RANGE_SAMPLES = 20_000;

/** The layer on `grid`, whose first node is sample `first` of rows that are `rowLength` samples long. */
export function* buildLayer(samples: Samples, grid: Grid, first = 0, rowLength = grid.nx): Steps<Layer> {
  const {
    values: source,
    stride,
    factor: [a, b],
  } = samples;
  const { nx, ny } = grid;
  const values = new Float32Array(2 * (nx + TAPS) * (ny + TAPS));
  const rowStart = (j: number): number => 2 * ((j + REACH) * (nx + TAPS) + REACH);
  const sizeAt = (i: number, j: number): number => {
    const at = stride * (first + j * rowLength + i);
    return stride === 1
      ? a * source[at]
      : Math.sqrt((a * a + b * b) * (source[at] ** 2 + source[at + 1] ** 2));
  };

  let [least, peak] = [Infinity, -Infinity];
  for (let j = 0; j < ny; j++) {
    for (let i = 0; i < nx; i++) {
      const size = sizeAt(i, j);
      if (size < least) least = size;
      if (size > peak) peak = size;
    }
    yield;
  }
  const range: Interval =
    samples.range ??
    (stride === 1 ? visibleRange(Float64Array.of(least, peak)) : [0, limitOf(grid, sizeAt, peak)]);
  yield;

  const [low, scale] = [range[0], 1 / (range[1] - range[0])];
  for (let j = 0; j < ny; j++) {
    for (let i = 0, from = stride * (first + j * rowLength), to = rowStart(j); i < nx; i++, from += stride) {
      const re = source[from];
      const im = stride === 2 ? source[from + 1] : 0;
      values[to++] = (a * re - b * im - low) * scale;
      values[to++] = (a * im + b * re) * scale;
    }
    yield;
  }
  yield* fillBorder(values, nx, ny);
  return { grid, values, range, clipped: peak > 1.02 * range[1] };
}

function limitOf({ nx, ny }: Grid, sizeAt: (i: number, j: number) => number, peak: number): number {
  const every = Math.ceil((nx * ny) / RANGE_SAMPLES);
  const sizes = new Float64Array(Math.floor((nx * ny) / every)).map((_, n) =>
    n === 0 ? peak : sizeAt((n * every) % nx, Math.floor((n * every) / nx)),
  );
  // The floor keeps a compact field, which is all but zero over most of the grid, from saturating.
  return Math.max(magnitudeLimit(sizes), peak / 8);
}

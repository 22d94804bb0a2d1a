import type { Box, Interval } from '../../../src/grid.js';
import type { Grid } from '../../../src/index.js';
import { TAPS, weightsAt } from './filter.js';
import type { Layer } from './layer.js';
import type { Steps } from './steps.js';

/** Pixels that tile a box, the first row southmost. */
export interface Patch {
  readonly box: Box;
  readonly width: number;
  readonly height: number;
}

/** Pixel n has its centre at start + n · step, counted in cells. */
export interface Sampling {
  readonly start: number;
  readonly step: number;
}

export function samplingOf({ box, width, height }: Patch, { x0, y0, spacing }: Grid): [Sampling, Sampling] {
  const along = ([from, to]: Interval, origin: number, count: number): Sampling => {
    const step = (to - from) / spacing / count;
    return { start: (from - origin) / spacing + step / 2, step };
  };
  return [along(box.x, x0, width), along(box.y, y0, height)];
}

/** The layer's complex values at the pixels' centres, on the CPU. */
export function* resample({ grid, values }: Layer, patch: Patch): Steps<Float32Array> {
  const [across, up] = samplingOf(patch, grid);
  const columns = yield* filtersFor(across, patch.width, grid.nx);
  const rows = yield* filtersFor(up, patch.height, grid.ny);
  const rowLength = 2 * (grid.nx + TAPS);
  const [from, to] = [2 * columns[0].first, 2 * (columns[patch.width - 1].first + TAPS)];
  const line = new Float64Array(rowLength);
  const pixels = new Float32Array(2 * patch.width * patch.height);
  let at = 0;
  for (const row of rows) {
    line.fill(0);
    row.weights.forEach((weight, tap) => {
      const start = (row.first + tap) * rowLength;
      for (let n = from; n < to; n++) line[n] += weight * values[start + n];
    });
    for (const { first, weights } of columns) {
      let re = 0;
      let im = 0;
      for (let tap = 0; tap < TAPS; tap++) {
        re += weights[tap] * line[2 * (first + tap)];
        im += weights[tap] * line[2 * (first + tap) + 1];
      }
      pixels[at++] = re;
      pixels[at++] = im;
    }
    yield;
  }
  return pixels;
}

interface Filter {
  /** The first tap's node, counting the border. */
  readonly first: number;
  readonly weights: Float64Array;
}

function* filtersFor({ start, step }: Sampling, count: number, nodes: number): Steps<Filter[]> {
  const filters: Filter[] = [];
  for (let n = 0; n < count; n++) {
    const position = Math.min(nodes - 1, Math.max(0, start + n * step));
    filters.push({ first: Math.floor(position) + 1, weights: weightsAt(position % 1) });
    yield;
  }
  return filters;
}

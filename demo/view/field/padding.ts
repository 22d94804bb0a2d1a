import { fitPredictor, predict } from '../../../src/io/plot/prediction.js';
import { REACH, TAPS } from './filter.js';
import type { Steps } from './steps.js';

/** The continuation of an edge is fitted to this many cells beside it, on at most this many lines. */
export const EDGE_CELLS = 24;
const FITTED_LINES = 24;

/**
 * Fills the border, REACH wide, around `nx` by `ny` complex values. Waves run on past the edges: repeating
 * or mirroring an edge would ring at few points a wavelength.
 */
export function* fillBorder(values: Float32Array, nx: number, ny: number): Steps<void> {
  const row = 2 * (nx + TAPS);
  const starts = (count: number, first: number, step: number): number[] =>
    Array.from({ length: 2 * count }, (_, n) => first + (n >> 1) * step + (n & 1));
  const rows = starts(ny, REACH * row + 2 * REACH, row);
  const columns = starts(nx + TAPS, REACH * row, 2);
  for (const [lines, step, length] of [
    [rows, 2, nx],
    [columns, row, ny],
  ] as const) {
    yield* extend(values, lines, -step, length);
    yield* extend(
      values,
      lines.map((start) => start + (length - 1) * step),
      step,
      length,
    );
  }
}

/** Continues lines of `length` values past their `ends`, in the direction of `step`. */
function* extend(values: Float32Array, ends: number[], step: number, length: number): Steps<void> {
  const known = Math.min(EDGE_CELLS, length);
  const read = (end: number, into: Float64Array): Float64Array => {
    for (let n = 0; n < known; n++) into[n] = values[end - (known - 1 - n) * step];
    return into;
  };
  const every = Math.ceil(ends.length / FITTED_LINES) | 1;
  const fitted = ends.filter((_, n) => n % every === 0);
  const predictor = fitPredictor(fitted.map((end) => read(end, new Float64Array(known))));
  const line = new Float64Array(known + REACH);
  for (const end of ends) {
    predict(read(end, line), predictor, known, 1);
    for (let n = 0; n < REACH; n++) values[end + (n + 1) * step] = line[known + n];
  }
  yield;
}

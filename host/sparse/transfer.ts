import { semicircleBell } from '../math/semicircle.js';
import type { Band } from './plan.js';

/** A filter reaches this many coarse cells to either side. */
const FILTER_REACH = 6;
/** Its error is about e^(−β) for waves under π − β/reach radians a coarse cell. */
const FILTER_BETA = 7;

/** How a coarse axis lies along a fine one. */
export interface Axis {
  readonly fineCount: number;
  /** The coarse nodes inside the absorbing layer, which has `layer` more at either end. */
  readonly count: number;
  readonly layer: number;
  /** The fine node on which the first of them stands. */
  readonly start: number;
  /** The coarse spacing over the fine one, at least 1. */
  readonly ratio: number;
}

/** The windowed sinc, at a distance in coarse cells. */
function filter(gap: number): number {
  if (gap === 0) return 1;
  if (Math.abs(gap) >= FILTER_REACH) return 0;
  return (Math.sin(Math.PI * gap) / (Math.PI * gap)) * semicircleBell(gap / FILTER_REACH, FILTER_BETA);
}

/** The band of a matrix whose row m vanishes from `reach` away from column `centre(m)`. */
function band(
  [rows, columns]: readonly [number, number],
  reach: number,
  centre: (row: number) => number,
  entry: (row: number, column: number) => number,
): Band {
  const width = Math.min(columns, Math.ceil(2 * reach));
  const first = Int32Array.from({ length: rows }, (_, row) =>
    Math.max(0, Math.min(columns - width, Math.floor(centre(row) - reach) + 1)),
  );
  const weights = Float32Array.from({ length: rows * width }, (_, at) => {
    const row = Math.floor(at / width);
    return entry(row, first[row] + (at % width));
  });
  return { width, first, weights };
}

/** Interpolation P from the nodes inside the layer, and restriction R = Pᵀ/ratio to them. */
export function axisTransfers({ fineCount, count, layer, start, ratio }: Axis): { down: Band; up: Band } {
  const total = count + 2 * layer;
  const reach = ratio === 1 ? 0.5 : FILTER_REACH;
  const position = (fine: number): number => layer + (fine - start) / ratio;
  const weight = (fine: number, coarse: number): number =>
    coarse < layer || coarse >= layer + count ? 0 : filter(position(fine) - coarse);
  return {
    up: band([fineCount, total], reach, position, weight),
    down: band(
      [total, fineCount],
      reach * ratio,
      (coarse) => start + (coarse - layer) * ratio,
      (coarse, fine) => weight(fine, coarse) / ratio,
    ),
  };
}

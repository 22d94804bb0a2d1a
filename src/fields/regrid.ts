import { interpolateFields } from '../../host/cpu/interpolation.js';
import type { ThreadPool } from '../../host/cpu/threads.js';
import type { Grid } from '../grid.js';

/**
 * Band-limited complex fields, taken as zero beyond their grid, at the nodes of another.
 * The interpolant ripples on past the grid's ends, and is cut off `spill` cells from them.
 */
export function regrid(
  pool: ThreadPool,
  fields: readonly Float64Array[],
  from: Grid,
  to: Grid,
  spill = Infinity,
): Float64Array[] {
  const positions = (length: number, offset: number, nodes: number): number[] =>
    Array.from({ length }, (_, i) => {
      const position = (offset + i * to.spacing) / from.spacing;
      return position <= -spill || position >= nodes - 1 + spill ? Infinity : position;
    });
  const [columns, rows] = [
    positions(to.nx, to.x0 - from.x0, from.nx),
    positions(to.ny, to.y0 - from.y0, from.ny),
  ];
  return interpolateFields(pool, fields, from.nx, columns, rows);
}

import { INTERPOLATION_REACH } from '../../host/math/interpolation.js';
import { boxOf, type Box, type Grid } from '../grid.js';

/** The nx × ny nodes of a grid's lattice that start at node (i, j), which may lie beyond the grid. */
export function subgrid({ x0, y0, spacing }: Grid, i: number, j: number, nx: number, ny: number): Grid {
  return { x0: x0 + i * spacing, y0: y0 + j * spacing, nx, ny, spacing };
}

/** The position of a grid's node. */
export function nodeOf({ x0, y0, nx, spacing }: Grid, index: number): [x: number, y: number] {
  return [x0 + (index % nx) * spacing, y0 + Math.floor(index / nx) * spacing];
}

export const pointGrid = (x: number, y: number, spacing: number): Grid => ({
  x0: x,
  y0: y,
  nx: 1,
  ny: 1,
  spacing,
});

/** The nodes of a grid's lattice that interpolation anywhere in a box draws on. */
export function patchAround(grid: Grid, { x, y }: Box): Grid {
  const [left, right] = x.map((end) => Math.floor((end - grid.x0) / grid.spacing));
  const [bottom, top] = y.map((end) => Math.floor((end - grid.y0) / grid.spacing));
  const reach = INTERPOLATION_REACH + 1;
  return subgrid(
    grid,
    left - reach,
    bottom - reach,
    right - left + 2 * reach + 1,
    top - bottom + 2 * reach + 1,
  );
}

/** Whether a box reaches no more than a cell past a grid. */
export function nearlyHolds(grid: Grid, box: Box): boolean {
  const own = boxOf(grid);
  return (['x', 'y'] as const).every(
    (axis) => box[axis][0] >= own[axis][0] - grid.spacing && box[axis][1] < own[axis][1] + grid.spacing,
  );
}

/** Copies a complex field between two grids of one lattice, where they overlap, and returns `into`. */
export function copyOverlap(
  values: Float64Array,
  from: Grid,
  to: Grid,
  into: Float64Array = new Float64Array(2 * to.nx * to.ny),
): Float64Array {
  const right = Math.round((from.x0 - to.x0) / to.spacing);
  const up = Math.round((from.y0 - to.y0) / to.spacing);
  const [first, end] = [Math.max(0, right), Math.min(to.nx, right + from.nx)];
  for (let j = Math.max(0, up); first < end && j < Math.min(to.ny, up + from.ny); j++) {
    const start = 2 * ((j - up) * from.nx + first - right);
    into.set(values.subarray(start, start + 2 * (end - first)), 2 * (j * to.nx + first));
  }
  return into;
}

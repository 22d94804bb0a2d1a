import type { Problem } from '../../src/index.js';
import type { Point } from './types.js';

/** In σ. A bell is under 1e-9 here, so an edge this far away cuts off nothing that shows. */
const REACH = 6.5;
/** A side grows by whole shares of its length, so that a drag seldom needs a new set-up. */
const GROWTH = 0.1;

/** Widens the grid's given sides to hold bells at these points. The library fits the open sides. */
export function covering(problem: Problem, points: readonly Point[], sigma: number): Problem {
  let { grid } = problem;
  for (const [index, axis] of (['x', 'y'] as const).entries()) {
    if (!grid?.[axis]) continue;
    const [from, to] = grid[axis];
    const step = GROWTH * (to - from);
    const growth = (overhang: (at: number) => number): number =>
      step * Math.ceil(Math.max(0, ...points.map((point) => overhang(point[index]) + REACH * sigma)) / step);
    grid = { ...grid, [axis]: [from - growth((at) => from - at), to + growth((at) => at - to)] };
  }
  return grid ? { ...problem, grid } : problem;
}

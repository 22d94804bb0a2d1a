import { ThreadPool } from '../../host/cpu/threads.js';
import { regrid } from '../../src/fields/regrid.js';
import type { Grid } from '../../src/grid.js';
import { solve, type Problem, type Result } from '../../src/node.js';

/** The interpolant's reach, in cells. */
const MARGIN = 32;

/**
 * The answer at a tolerance of 1e-12, on a grid that has 0.8 of this result's spacing and is wider by the
 * interpolant's reach.
 */
export function referenceFor(
  problem: Problem,
  { grid: { x0, y0, nx, ny, spacing } }: Result,
): Promise<Result> {
  const fine = 0.8 * spacing;
  const side = (from: number, count: number) =>
    [from - MARGIN * fine, from + count * spacing + MARGIN * fine] as const;
  const grid = { x: side(x0, nx), y: side(y0, ny), spacing: fine };
  return solve(
    { ...problem, grid, solver: { tolerance: 1e-12, preconditioner: 'diagonal' } },
    { backend: 'cpu' },
  );
}

/** The greatest gap, at the nodes and the probes, over the greatest magnitude: the worse of φ and ∂φ/∂z. */
export function trueError(result: Result, reference: Result): number {
  const valuesOf = (from: Result, field: 'potential' | 'velocity', grid?: Grid) => [
    ...(grid ? regrid(new ThreadPool(1), [from.fields[field]], from.grid, grid)[0] : from.fields[field]),
    ...from.probes.flatMap((probe) => [...probe[field]]),
  ];
  const errors = (['potential', 'velocity'] as const).map((field) => {
    const [got, wanted] = [valuesOf(result, field), valuesOf(reference, field, result.grid)];
    let [gap, size] = [0, 0];
    for (let i = 0; i < wanted.length; i += 2) {
      gap = Math.max(gap, Math.hypot(got[i] - wanted[i], got[i + 1] - wanted[i + 1]));
      size = Math.max(size, Math.hypot(wanted[i], wanted[i + 1]));
    }
    return gap / size;
  });
  return Math.max(...errors);
}

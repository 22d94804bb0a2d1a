import type { Patch } from './smooth-map.js';

/** Relaxation stops once no cell moves by this share of its value. */
const SETTLED = 1e-10;
const SWEEPS_A_CELL_OF_DEPTH = 60;

/** The NaN cells that can be reached from a value, nearest first. */
export interface Holes {
  readonly cells: readonly number[];
  /** For each, a neighbour that has a value or comes earlier. */
  readonly parents: readonly number[];
  /** The most steps between a hole and a value. */
  readonly depth: number;
}

export function findHoles({ nx, values }: Patch): Holes {
  const neighbours = (cell: number): number[] =>
    [cell % nx > 0 ? cell - 1 : -1, cell % nx < nx - 1 ? cell + 1 : -1, cell - nx, cell + nx].filter(
      (other) => other >= 0 && other < values.length,
    );
  const [cells, parents]: number[][] = [[], []];
  const reached = new Uint8Array(values.length);
  const reach = (cell: number, parent: number | undefined): void => {
    if (parent === undefined || reached[cell] || !Number.isNaN(values[cell])) return;
    reached[cell] = 1;
    cells.push(cell);
    parents.push(parent);
  };
  const hasValue = (cell: number): boolean => !Number.isNaN(values[cell]);
  for (let cell = 0; cell < values.length; cell++)
    if (!hasValue(cell)) reach(cell, neighbours(cell).find(hasValue));
  let depth = 0;
  for (let next = 0; next < cells.length; depth++)
    for (const end = cells.length; next < end; next++)
      for (const other of neighbours(cells[next])) reach(other, cells[next]);
  return { cells, parents, depth };
}

/**
 * Solves Laplace's equation in the holes, in place, by over-relaxation, with no slope across the patch's edge.
 * So the fill stays within the range of the values around it.
 */
export function fillHoles({ nx, dx, dy, values }: Patch, { cells, parents, depth }: Holes): void {
  cells.forEach((cell, n) => (values[cell] = values[parents[n]]));
  const ordered = Int32Array.from(cells).sort();
  const across = (0.5 * dy ** 2) / (dx ** 2 + dy ** 2);
  const relaxation = 2 / (1 + 1 / depth);
  for (let sweep = 0, moving = true; moving && sweep < SWEEPS_A_CELL_OF_DEPTH * (depth + 5); sweep++) {
    moving = false;
    for (const cell of ordered) {
      const [own, i] = [values[cell], cell % nx];
      const alongX = (i > 0 ? values[cell - 1] : own) + (i < nx - 1 ? values[cell + 1] : own);
      const alongY =
        (cell >= nx ? values[cell - nx] : own) + (cell + nx < values.length ? values[cell + nx] : own);
      const change = across * alongX + (0.5 - across) * alongY - own;
      values[cell] += relaxation * change;
      moving ||= Math.abs(change) > SETTLED * Math.abs(own);
    }
  }
}

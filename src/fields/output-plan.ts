import { InputError } from '../errors.js';
import { boxOf, type Grid } from '../grid.js';
import type { Scene } from '../solve/scene.js';
import { nearlyHolds } from './patch.js';
import { tilesOf } from './scattered.js';
import { tileCost } from './source.js';
import { stretchesOf, type SectionPoints } from './water.js';

/** A window's node holds about 300 bytes. */
export const MOST_POINTS = 2 ** 22;
/** In terms of a direct sum: a few minutes of one core. */
const MOST_COST = 2e9;
/** A section's steps in depth where it has no spacing, and the most it may have. */
const [DEFAULT_LEVELS, MOST_LEVELS] = [24, 1000];

/** The least number of steps, none longer than `spacing`, that cover a length. */
const stepsOver = (length: number, spacing: number): number =>
  Math.max(0, Math.ceil(length / spacing - 1e-9));

function checkSize(key: string, what: string, size: number, limit: number): void {
  if (size <= limit) return;
  throw new InputError(
    `${key} needs ${size.toPrecision(3)} ${what}, and the limit is ${limit.toPrecision(3)}. Make it smaller, or give it a larger spacing.`,
  );
}

/** The nodes of `output.window`, beside a solve on this grid. Refuses a window that is too large. */
export function planWindow({ problem }: Scene, solved: Grid): Grid | undefined {
  if (!problem.output?.window) return undefined;
  const { x, y, spacing = solved.spacing } = problem.output.window;
  const [nx, ny] = [x, y].map(([from, to]) => stepsOver(to - from, spacing) + 1);
  checkSize('output.window', 'nodes', nx * ny, MOST_POINTS);
  const window = { x0: x[0], y0: y[0], nx, ny, spacing };
  const cost = tilesOf(window, solved)
    .filter((tile) => !nearlyHolds(solved, boxOf(tile)))
    .reduce((sum, tile) => sum + tileCost(solved, boxOf(tile), tile.nx * tile.ny).cost, 0);
  checkSize('output.window', 'kernel values', cost, MOST_COST);
  return window;
}

/** The points of each of `output.sections`. Refuses a section that is too large. */
export function planSections({ problem, physics }: Scene, solved: Grid): SectionPoints[] | undefined {
  return problem.output?.sections?.map(({ from, to, depth: given, spacing }, index) => {
    const key = `output.sections.${index}`;
    const bed = physics.medium.depth;
    const depth = Math.min(given ?? bed ?? Math.PI / physics.wavenumber.re, bed ?? Infinity);
    const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
    const steps = Math.max(1, stepsOver(length, spacing ?? solved.spacing));
    const levels = spacing === undefined ? DEFAULT_LEVELS : Math.max(1, stepsOver(depth, spacing));
    checkSize(key, 'steps in depth', levels, MOST_LEVELS);
    checkSize(key, 'points', (steps + 1) * (levels + 1), MOST_POINTS);
    const between = (start: number, end: number, count: number): Float64Array =>
      Float64Array.from({ length: count + 1 }, (_, i) =>
        i === count ? end : start + ((end - start) * i) / count,
      );
    const [x, y] = [0, 1].map((axis) => between(from[axis], to[axis], steps));
    const cost = stretchesOf(x, y, solved).reduce(
      (sum, { first, end, box }) => sum + tileCost(solved, box, end - first).cost,
      0,
    );
    checkSize(key, 'kernel values', cost * (levels + 1), MOST_COST);
    return { distance: between(0, length, steps), x, y, z: between(-depth, 0, levels) };
  });
}

import { span } from './crop.js';
import type { Holes } from './fill.js';
import { GAP, ICE, type Cells } from './terrain.js';

/** The greatest shares of a crop that are filled: cells without data, and cells known not to be floating ice. */
const MOST_GAPS = 0.25;
const MOST_OUTSIDE_MODEL = 0.05;
/** In cells, from the nearest ice. */
const DEEPEST_FILL = 50;

/** The cells of one kind that are not floating ice. */
export interface Fault {
  readonly kind: number;
  readonly share: number;
  /** How many, of what, and the box that holds them. */
  readonly text: string;
}

export function findFaults({ nx, ny, x0, y0, dx, dy, kinds }: Cells, labels: readonly string[]): Fault[] {
  const tallies = labels.map(() => ({ count: 0, west: nx, east: 0, south: ny, north: 0 }));
  for (let j = 0; j < ny; j++)
    for (let i = 0; i < nx; i++) {
      if (kinds[j * nx + i] === ICE) continue;
      const tally = tallies[kinds[j * nx + i]];
      tally.count++;
      tally.west = Math.min(tally.west, i);
      tally.east = Math.max(tally.east, i);
      tally.south = Math.min(tally.south, j);
      tally.north = j;
    }
  return tallies.flatMap(({ count, west, east, south, north }, kind) => {
    const share = count / (nx * ny);
    const place = `x ${span([x0 + west * dx, x0 + east * dx])}, y ${span([y0 + south * dy, y0 + north * dy])}`;
    const percent = Number((100 * share).toPrecision(2));
    const text = `${count} ${count === 1 ? 'is' : 'are'} ${labels[kind]} (${percent}%, in ${place})`;
    return count === 0 ? [] : [{ kind, share, text }];
  });
}

/** Why there are too many to fill, if there are. */
export function excessOf(faults: readonly Fault[]): string | undefined {
  const shareOf = (gaps: boolean): number =>
    faults.reduce((sum, { kind, share }) => sum + ((kind === GAP) === gaps ? share : 0), 0);
  if (shareOf(false) > MOST_OUTSIDE_MODEL)
    return `at most ${100 * MOST_OUTSIDE_MODEL}% of other cover is filled in`;
  return shareOf(true) > MOST_GAPS ? `gaps are filled up to ${100 * MOST_GAPS}% of the crop` : undefined;
}

/** Why they are too wide to fill, if they are. */
export function excessDepthOf({ depth }: Holes): string | undefined {
  return depth > DEEPEST_FILL ? `no cell over ${DEEPEST_FILL} cells from ice is filled in` : undefined;
}

import { deflateSync } from 'node:zlib';
import { expect } from 'vitest';
import { solve, type Problem } from '../../src/node.js';
import { probeError } from './compare.js';
import type { DemoPage, Place } from './demo-page.js';

/** Small, and lopsided so that a flipped picture shows. */
export const SMALL: Problem = {
  wave: { period: 8 },
  ice: { thickness: 4, features: [{ type: 'gaussian', x: 40, y: -30, sigma: 80, height: 3 }] },
  forcing: { type: 'plane', direction: 35 },
  grid: { x: [-600, 600], y: [-600, 600], spacing: 30 },
  solver: { accuracy: 1e-3 },
  probes: [
    [300, 100],
    [-200, 250],
  ],
};

/** For tests that do not look at the picture. Its loose accuracy spares it a warning. */
export const TINY: Problem = { ...SMALL, grid: { ...SMALL.grid, spacing: 80 }, solver: { accuracy: 0.1 } };

/** A link of version 1, written without the page's code: links that were shared must keep working. */
export function linkTo(problem: Problem, changes: object = {}): string {
  const display = { view: 'map', quantity: 'potential', field: 'total', part: 'real' };
  const scene = { problem, resolution: 'auto', backend: 'cpu', ...display, ...changes };
  return `#v1=${deflateSync(JSON.stringify(scene)).toString('base64url')}`;
}

/** The page's probes must be the library's, in Node, for `problem`. */
export async function expectAnswerTo(demo: DemoPage, problem: Problem, directory?: string): Promise<void> {
  const expected = await solve(problem, { backend: 'cpu', directory });
  expect(probeError(await demo.answer(), expected)).toBeLessThan(1e-6);
}

/** Places round the middle of the picture, which a square field covers. */
export const PLACES: readonly Place[] = Array.from({ length: 144 }, (_, n) => [
  0.33 + 0.021 * (n % 12),
  0.25 + 0.04 * Math.floor(n / 12),
]);

function correlation(a: readonly number[], b: readonly number[]): number {
  const [u, v] = [a, b].map((values) => {
    const mean = values.reduce((sum, value) => sum + value) / values.length;
    return values.map((value) => value - mean);
  });
  return u.reduce((sum, value, i) => sum + value * v[i], 0) / (Math.hypot(...u) * Math.hypot(...v));
}

/**
 * The map must be red where the library's Re φ is positive, and blue where it is negative. Two pinned probes
 * tell where the pixels lie.
 */
export async function expectMapOf(demo: DemoPage, problem: Problem): Promise<void> {
  const colourAt = await demo.picture();
  const corners = [PLACES[0], PLACES.at(-1)];
  const [first, last] = [await demo.pin(corners[0]), await demo.pin(corners[1])];
  expect([last.x > first.x, last.y < first.y]).toEqual([true, true]);
  const share = (place: Place, axis: number) =>
    (place[axis] - corners[0][axis]) / (corners[1][axis] - corners[0][axis]);
  const points = PLACES.map(
    (place) =>
      [
        first.x + share(place, 0) * (last.x - first.x),
        first.y + share(place, 1) * (last.y - first.y),
      ] as const,
  );
  const { probes } = await solve({ ...problem, probes: points }, { backend: 'cpu' });
  const redness = PLACES.map(colourAt).map(([red, , blue]) => red - blue);
  expect(
    correlation(
      redness,
      probes.map(({ potential }) => potential[0]),
    ),
  ).toBeGreaterThan(0.9);
}

import { describe, expect, test } from 'vitest';
import type { Box } from '../../../src/grid.js';
import { shapeOf } from '../../../src/ice/features/feature.js';
import { sumOf } from '../../../src/ice/features/sum.js';
import type { Shape } from '../../../src/ice/shape.js';
import type { Feature } from '../../../src/problem/types.js';
import { relativeError } from '../../support/compare.js';
import { seededRandom } from '../../support/random.js';
import { derivativeGap, peak, sample, strongest } from '../../support/shapes.js';
import { addedAt } from './formulas.js';

const sigma = 9;
// prettier-ignore
const features = {
  gaussian: { type: 'gaussian', x: 13, y: -7, sigma, height: -2 },
  rolls: { type: 'rolls', x: [-45, 70], y: [-30, 12], height: 3, period: 41, steepness: 0.08 },
  random: { type: 'random', count: 8, pitch: 14, sigma, height: 1.5, seed: 2147483646 },
  'ridge with a repeated corner': { type: 'ridge', points: [[-90, -40], [60, 25], [60, 25], [58, 27], [-10, 50]], sigma, height: 2 },
  'ridge along x': { type: 'ridge', points: [[-80, 5], [80, 5]], sigma, height: -1 },
  spiral: { type: 'spiral', a: 0.02, t: [5, 16], sigma, height: -0.6 },
  'spiral through the origin': { type: 'spiral', a: -0.3, t: [-4, 6], sigma, height: 1 },
} satisfies Record<string, Feature>;

/** The greatest magnitude on each side of a box, moved inwards by `inset`. */
function sidePeaks(shape: Shape, box: Box | undefined, inset = 0): number[] {
  const line = { x0: -300, y0: -300, nx: 600, ny: 600, spacing: 1 };
  const ends = ([from, to]: readonly number[] = [0, 0]) => [from + inset, to - inset];
  return [
    ...ends(box?.x).map((x0) => ({ ...line, x0, nx: 1 })),
    ...ends(box?.y).map((y0) => ({ ...line, y0, ny: 1 })),
  ].map((grid) => peak(sample(shape, grid).value));
}

describe.each(Object.entries<Feature>(features))('a %s', (_, feature) => {
  const shape = shapeOf(feature);

  test.each([
    { x0: -171, y0: -133, nx: 12, ny: 10, spacing: 29.7 },
    { x0: 11, y0: -19, nx: 4, ny: 7, spacing: 5.3 },
  ])('equals its formula, summed directly, at a spacing of $spacing', (grid) => {
    const { x0, y0, nx, ny, spacing } = grid;
    const expected = Array.from({ length: nx * ny }, (_, n) =>
      addedAt(feature, x0 + (n % nx) * spacing, y0 + Math.floor(n / nx) * spacing),
    );
    expect(relativeError(sample(shape, grid).value, expected)).toBeLessThan(1e-12);
  });

  test('has the derivatives that central differences give', () => {
    const next = seededRandom(1);
    for (let trial = 0; trial < 100; trial++)
      expect(derivativeGap(shape, 160 * next() - 80, 100 * next() - 50, 1e-4)).toBeLessThan(1e-9);
  });

  test.each([1e-3, 1e-10])('is under %d on its support’s edge, and over it a σ inside', (threshold) => {
    const box = shape.support(threshold);
    expect(Math.max(...sidePeaks(shape, box))).toBeLessThan(threshold * (1 + 1e-9));
    expect(Math.min(...sidePeaks(shape, box, sigma))).toBeGreaterThan(threshold);
  });

  test('has a spectrum that is small past its bandwidth and not long before', () => {
    const { value } = sample(shape, { x0: 8, y0: -250, nx: 1, ny: 500, spacing: 1 });
    const across = sample(shape, { x0: -250, y0: 3, nx: 500, ny: 1, spacing: 1 }).value;
    const share = (from: number, to: number) =>
      Math.max(...[value, across].map((line) => strongest(line, from, to) / strongest(line, 0, 0.3)));
    const bandwidth = shape.bandwidth(1e-7);
    expect(share(bandwidth, 2 * bandwidth)).toBeLessThan(1.001e-7);
    expect(share(0.8 * bandwidth, bandwidth)).toBeGreaterThan(1e-7);
  });

  test('adds nothing far away, and has no support when flat or under the threshold', () => {
    for (const far of [-1e4, 1e4])
      expect(peak(sample(shape, { x0: far, y0: 0, nx: 3, ny: 3, spacing: 1 }).value)).toBe(0);
    expect(shapeOf({ ...feature, height: 0 }).support(0)).toBeUndefined();
    expect(shape.support(100)).toBeUndefined();
  });
});

test('a sum adds its parts, bounds their overlapping tails, and is as rough as the roughest', () => {
  const [bump, rolls] = [features.gaussian, features.rolls].map(shapeOf);
  const grid = { x0: -20, y0: -20, nx: 9, ny: 7, spacing: 6 };
  const second = sample(rolls, grid).dxy;
  const expected = sample(bump, grid).dxy.map((value, n) => value + second[n]);
  expect(relativeError(sample(sumOf([bump, rolls]), grid).dxy, expected)).toBeLessThan(1e-15);
  expect(sumOf([rolls, bump]).bandwidth(1e-6)).toBe(rolls.bandwidth(1e-6));
  const stack = sumOf([bump, bump, bump]);
  expect(Math.max(...sidePeaks(stack, stack.support(1e-6)))).toBeCloseTo(1e-6, 12);
});

test.each([features.spiral, features['ridge along x']])(
  'a $type too long for its σ is refused',
  (feature) => {
    expect(() => shapeOf({ ...feature, sigma: 1e-6 })).toThrow('raise its sigma');
  },
);

import { describe, expect, test } from 'vitest';
import { SmoothMap } from '../../../src/ice/map/smooth-map.js';
import type { Jet } from '../../../src/ice/shape.js';
import { seededRandom } from '../../support/random.js';
import { derivativeGap, peak, sample, strongest } from '../../support/shapes.js';

const BACKGROUND = 10;
const cells = { nx: 81, ny: 121, x0: -400, y0: -300, dx: 10, dy: 5 };
const crop = { x: [-400, 400], y: [-300, 300] } as const;

function mapOf(departure: (x: number, y: number) => number, smoothing = 15, taper = 150): SmoothMap {
  const { nx, ny, x0, y0, dx, dy } = cells;
  const values = Float64Array.from(
    { length: nx * ny },
    (_, n) => BACKGROUND + departure(x0 + (n % nx) * dx, y0 + Math.floor(n / nx) * dy),
  );
  return new SmoothMap({ ...cells, values }, BACKGROUND, { crop, smoothing, taper });
}

const at = (map: SmoothMap, x0: number, y0: number): Jet => sample(map, { x0, y0, nx: 1, ny: 1, spacing: 1 });

test('a sampled Gaussian becomes the Gaussian whose variance is the sum, with its derivatives', () => {
  const map = mapOf((x, y) => Math.exp(-((x - 20) ** 2 + (y + 10) ** 2) / (2 * 30 ** 2)));
  const grid = { x0: -101, y0: -77, nx: 19, ny: 13, spacing: 11.3 };
  const jet = sample(map, grid);
  const variance = 30 ** 2 + 15 ** 2;
  for (let n = 0; n < grid.nx * grid.ny; n++) {
    const u = (grid.x0 + (n % grid.nx) * grid.spacing - 20) / variance;
    const v = (grid.y0 + Math.floor(n / grid.nx) * grid.spacing + 10) / variance;
    const value = (30 ** 2 / variance) * Math.exp((-variance * (u * u + v * v)) / 2);
    const factors = {
      value: 1,
      dx: -u,
      dy: -v,
      dxx: u * u - 1 / variance,
      dxy: u * v,
      dyy: v * v - 1 / variance,
    };
    for (const [key, factor] of Object.entries(factors))
      expect(jet[key as keyof Jet][n]).toBeCloseTo(value * factor, 13);
  }
});

test('a constant stays constant up to the corners, even at one cell of smoothing, and ends with the taper', () => {
  const map = mapOf(() => 1, 10);
  const inside = sample(map, { x0: -400, y0: -300, nx: 241, ny: 181, spacing: 10 / 3 });
  expect(peak(inside.value.map((value) => value - 1))).toBeLessThan(2.1e-7);
  expect(at(map, 475, 0).value[0]).toBeCloseTo(0.5, 7);
  expect(at(map, 0, -450).value[0]).toBeLessThan(1e-7);
});

test('the support is empty for the background, and hugs a bump inside the crop', () => {
  expect(mapOf(() => 0).support(1e-12)).toBeUndefined();
  const box = mapOf((x, y) => Math.exp(-(x * x + y * y) / (2 * 20 ** 2))).support(1e-6);
  const exact = 25 * Math.sqrt(2 * Math.log(0.64 / 1e-6));
  for (const end of [box?.x, box?.y].flat()) {
    expect(Math.abs(end ?? 0)).toBeGreaterThan(exact);
    expect(Math.abs(end ?? 0)).toBeLessThan(exact + 5);
  }
});

describe.each([
  [15, 150],
  [10, 40],
  [12, 400],
])('white noise, smoothed over %d m and tapered over %d m', (smoothing, taper) => {
  const next = seededRandom(taper);
  const map = mapOf(() => 2 * next() - 0.9, smoothing, taper);

  test('has the derivatives that central differences give, in the taper too', () => {
    for (let trial = 0; trial < 200; trial++) {
      const [x0, y0] = [400 + taper * (2 * next() - 1), -300 + taper * (2 * next() - 1)];
      expect(derivativeGap(map, x0, y0, 1e-3)).toBeLessThan(5e-9);
    }
  });

  test('is under the threshold on its support’s edge, and over it a little inside', () => {
    const [west, east] = map.support(1e-6)?.x ?? [0, 0];
    const along = (x0: number): number =>
      peak(sample(map, { x0, y0: -400, nx: 1, ny: 400, spacing: 2 }).value);
    expect(Math.max(along(west), along(east))).toBeLessThan(1e-6);
    expect(Math.min(along(west + taper / 15), along(east - taper / 15))).toBeGreaterThan(1e-6);
  });

  test('has a spectrum, by direct sums, that is small past its bandwidth and not long before', () => {
    const line = { x0: -400 - 1.5 * taper, y0: 33, nx: 800 + 3 * taper, ny: 1, spacing: 1 };
    const { value } = sample(map, line);
    const bandwidth = map.bandwidth(1e-7);
    const threshold = 1e-7 * strongest(value, 0, 0.2);
    expect(strongest(value, bandwidth, 2 * bandwidth)).toBeLessThan(threshold);
    expect(strongest(value, 0.75 * bandwidth, bandwidth)).toBeGreaterThan(threshold);
  });
});

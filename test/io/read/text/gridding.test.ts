import { expect, it } from 'vitest';
import { seededRandom } from '../../../support/random.js';
import { lines, read, TABLE } from './support.js';

const surface = (x, y) => 5 + Math.sin(x / 200) * Math.cos(y / 300);
const tableOf = (places) => `x,y,h\n${lines(places.map(([x, y]) => [x, y, surface(x, y)]))}`;
const cellsOf = ({ values, nx, x0, y0, dx, dy }) =>
  values.map((value, k) => ({ x: x0 + (k % nx) * dx, y: y0 + Math.floor(k / nx) * dy, value }));
const worstInside = (raster) =>
  Math.max(
    ...cellsOf(raster)
      .filter(({ x, y }) => Math.min(x, y) > 100 && Math.max(x, y) < 900)
      .map(({ x, y, value }) => Math.abs(value - surface(x, y))),
  );
function randomPlaces(count) {
  const next = seededRandom(3);
  return Array.from({ length: count }, () => [1000 * next(), 1000 * next()]);
}

it('recovers a grid from shuffled, rounded coordinates with holes and a missing column', async () => {
  const next = seededRandom(1);
  const values = Array.from({ length: 300 * 100 }, (_, k) => (k % 300 === 7 || next() < 0.2 ? NaN : k));
  const rows = values
    .map((value, k) => [
      Math.round(((k % 300) * 100) / 3),
      (Math.floor(k / 300) / 7).toFixed(2),
      value,
      next(),
    ])
    .filter((row) => !Number.isNaN(row[2]))
    .sort((a, b) => a[3] - b[3]);
  const raster = await read(`x,y,h,id\n${lines(rows)}`.replaceAll('\n', '\r\n'));
  expect(raster.values).toEqual(values);
  expect(raster.dx).toBeCloseTo(100 / 3, 3);
  expect(raster.dy).toBeCloseTo(1 / 7, 4);
  expect(raster.warnings).toEqual([]);
});

it('averages repeated places, and warns only if they disagree', async () => {
  expect((await read(`${TABLE}-1000,2500,1.5\n`)).warnings).toEqual([]);
  const raster = await read(`${TABLE}-1000,2500,2.5\n`);
  expect(raster.values[0]).toBe(2);
  expect(raster.warnings.join()).toMatch(/averaged/);
});

it('converges to the surface that scattered points sample, and says that it interpolates', async () => {
  const [coarse, fine] = await Promise.all(
    [500, 8000].map((count) => read(tableOf(randomPlaces(count)), { spacing: 20 })),
  );
  expect(fine.dx).toBe(20);
  // Half of linear interpolation's bound, r² |f″| / 2, for the widest gaps (r = 20 m).
  expect(worstInside(fine)).toBeLessThan(20 ** 2 / 200 ** 2 / 4);
  expect(worstInside(fine)).toBeLessThan(worstInside(coarse) / 10);
  expect(fine.warnings.join()).toMatch(/8000 points .* interpolated/);
});

it('gives scattered points the same map in any order', async () => {
  const places = randomPlaces(300);
  expect((await read(tableOf(places.toReversed()))).map).toEqual((await read(tableOf(places))).map);
});

it('bridges survey lines', async () => {
  const places = randomPlaces(4200).map(([x, y], k) => [x, 50 * (k % 21) + y / 500]);
  expect(worstInside(await read(tableOf(places)))).toBeLessThan(0.01);
});

it('leaves cells far from the data missing', async () => {
  const places = randomPlaces(3000).filter(([x, y]) => Math.hypot(x - 500, y - 500) > 250);
  const hole = cellsOf(await read(tableOf(places))).filter(({ x, y }) => Math.hypot(x - 500, y - 500) < 180);
  expect(hole.length).toBeGreaterThan(100);
  expect(hole.filter(({ value }) => !Number.isNaN(value))).toEqual([]);
});

it('takes spacing in metres for scattered degrees', async () => {
  const rows = randomPlaces(200).map(([x, y]) => [100 + x / 5000, -60.05 + y / 1e4, 1]);
  const raster = await read(`lon,lat,h\n${lines(rows)}`, { spacing: 556 });
  expect(raster.dx).toBeCloseTo(0.01, 4);
  expect(raster.dy).toBeCloseTo(0.005, 5);
});

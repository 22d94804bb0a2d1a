import { expect, it } from 'vitest';
import { ErrorDrift, ErrorTrend, ripple } from '../../../host/solver/error-trend.js';

it.each([
  [3, 0.2],
  [0.4, 2],
  [0.5, 0.5],
])('passes a wave of (%d, %d) radians a cell as sin¹⁶ of half of it', (kx, ky) => {
  const lattice = { nx: 23, ny: 30, spacing: 1 };
  const wave = Float64Array.from({ length: 2 * 23 * 30 }, (_, at) =>
    (at % 2 ? Math.sin : Math.cos)(kx * ((at >> 1) % 23) + ky * Math.floor((at >> 1) / 23)),
  );
  expect(ripple(wave, lattice)).toBeCloseTo(Math.sin(Math.max(kx, ky) / 2) ** 16, 13);
});

it('infers only between measurements, never under them, and never near the limit', () => {
  const trend = new ErrorTrend();
  trend.record(1, 2e-8);
  expect(trend.infer(1, 1e-6)).toBeUndefined();
  trend.record(2, 1e-8);
  expect([trend.infer(0.1, 1e-6), trend.infer(4, 1e-6)]).toEqual([2e-8, 8e-8]);
  expect([trend.infer(30, 1e-6), trend.infer(NaN, 1e-6)]).toEqual([undefined, undefined]);
  expect(Array.from({ length: 9 }, () => trend.infer(1, 1e-6)).filter(Boolean)).toHaveLength(5);
});

it.each([
  [1.1e-8, 15],
  [3e-8, 7],
])('after inferring 1e-8 and measuring %d, infers %d more', (error, count) => {
  const trend = new ErrorTrend();
  for (const measured of [1e-8, 1e-8, error]) trend.record(1, measured);
  expect(Array.from({ length: 20 }, () => trend.infer(1, 1e-6)).filter(Boolean)).toHaveLength(count);
});

it("infers a neighbour's error only while the errors are steady and clear of the limit", () => {
  const drift = new ErrorDrift();
  drift.record(1, 1e-8);
  expect(drift.infer(1, 1e-6)).toBeUndefined();
  drift.record(1, 2e-8);
  expect(drift.infer(1, 1e-6)).toBeUndefined();
  drift.record(2, 3.8e-8);
  expect([drift.infer(45, 1e-6), drift.infer(NaN, 1e-6)]).toEqual([undefined, undefined]);
  expect(Array.from({ length: 4 }, () => drift.infer(2, 1e-6))).toEqual([4e-8, 4e-8, 4e-8, undefined]);
});

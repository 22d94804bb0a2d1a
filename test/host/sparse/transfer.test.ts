import { describe, expect, it } from 'vitest';
import type { Band } from '../../../host/sparse/plan.js';
import { axisTransfers } from '../../../host/sparse/transfer.js';

const apply = ({ width, first, weights }: Band, input: number[]): number[] =>
  Array.from(first, (from, m) =>
    weights
      .subarray(m * width, (m + 1) * width)
      .reduce((sum, weight, t) => sum + weight * input[from + t], 0),
  );
const tabulate = (length: number, value: (i: number) => number): number[] =>
  Array.from({ length }, (_, i) => value(i));
const gap = (a: number[], b: number[]): number => Math.max(...a.map((value, i) => Math.abs(value - b[i])));

describe.each([1, 1.13, 2, 5.3])('transfers at a ratio of %s', (ratio) => {
  const [count, layer, start] = [80, 9, 4];
  const fineCount = Math.ceil(count * ratio) + 11;
  const { down, up } = axisTransfers({ fineCount, count, layer, start, ratio });
  const packet = (x: number, phase: number): number =>
    Math.exp(-(((x - 40) / 11) ** 2)) * Math.cos(phase * x);
  const onFine = (phase: number): number[] => tabulate(fineCount, (i) => packet((i - start) / ratio, phase));

  it.each([0, 0.9, 1.7])('carry a wave of %s radians a coarse cell both ways', (phase) => {
    const coarse = tabulate(count + 2 * layer, (i) => packet(i - layer, phase));
    expect(gap(apply(up, coarse), onFine(phase))).toBeLessThan(2e-3);
    expect(gap(apply(down, onFine(phase)), coarse)).toBeLessThan(2e-3);
  });

  it('take nothing from the absorbing layer', () => {
    const inLayer = tabulate(count + 2 * layer, (i) => (i < layer || i >= layer + count ? 1 : 0));
    expect(Math.max(...apply(up, inLayer).map(Math.abs))).toBe(0);
  });
});

it('restriction stops a wave that would alias', () => {
  const { down } = axisTransfers({ fineCount: 200, count: 66, layer: 0, start: 0, ratio: 3 });
  const restricted = apply(
    down,
    tabulate(200, (i) => Math.cos((4.8 * i) / 3)),
  );
  expect(Math.max(...restricted.slice(8, -8).map(Math.abs))).toBeLessThan(2e-3);
});

it('filters stay in range on an axis shorter than they are', () => {
  const { down, up } = axisTransfers({ fineCount: 5, count: 2, layer: 1, start: 1, ratio: 2.5 });
  expect([...apply(down, [1, 1, 1, 1, 1]), ...apply(up, [1, 1, 1, 1])].every(Number.isFinite)).toBe(true);
});

import { describe, expect, it } from 'vitest';
import { dissect, factorCost } from '../../../host/sparse/dissection.js';

const SHAPES = [
  [1, 1],
  [2, 40],
  [57, 1],
  [8, 8],
  [19, 26],
  [33, 12],
].flatMap(([nx, ny]) => [2, 3].map((reach) => ({ nx, ny, reach })));

describe.each(SHAPES)('the dissection of $nx × $ny with reach $reach', (shape) => {
  const { nx, ny, reach } = shape;
  const fronts = dissect(shape);
  const nodes = Array.from({ length: nx * ny }, (_, node) => node);

  it('eliminates each node once', () => {
    expect(fronts.flatMap(({ pivots }) => [...pivots]).sort((a, b) => a - b)).toEqual(nodes);
  });

  it('has the borders that elimination on the graph gives', () => {
    const near = (a: number, b: number) =>
      Math.abs((a % nx) - (b % nx)) <= reach && Math.abs(Math.floor(a / nx) - Math.floor(b / nx)) <= reach;
    const neighbours = nodes.map((a) => new Set(nodes.filter((b) => near(a, b))));
    const gone = new Set<number>();
    for (const { pivots, border } of fronts) {
      for (const pivot of pivots) gone.add(pivot);
      const coupled = new Set(
        [...pivots].flatMap((pivot) => [...neighbours[pivot]]).filter((n) => !gone.has(n)),
      );
      expect([...border]).toEqual([...coupled].sort((a, b) => a - b));
      for (const a of coupled) for (const b of coupled) neighbours[a].add(b);
    }
  });

  it('costs what its fronts add up to', () => {
    const sizes = fronts.map(({ pivots, border }) => [pivots.length, border.length]);
    const cost = factorCost(shape);
    expect(cost.factorBytes).toBe(8 * sizes.reduce((sum, [p, b]) => sum + (p + b) ** 2 - b ** 2, 0));
    expect(cost.flops).toBe(8 * sizes.reduce((sum, [p, b]) => sum + p ** 3 + p * p * b + p * b * b, 0));
    expect(cost.peakBytes).toBeGreaterThan(cost.factorBytes);
  });
});

it('costs a lattice far too large to list, with work that grows as the cube of its side', () => {
  const [small, large] = [1e6, 2e6].map((n) => factorCost({ nx: n, ny: n, reach: 3 }));
  expect(large.flops / small.flops).toBeCloseTo(8, 2);
});

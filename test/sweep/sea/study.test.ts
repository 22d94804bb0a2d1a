import { expect, test } from 'vitest';
import { gaussLegendre, panelRule } from '../../../host/math/gauss-legendre.js';
import { InputError, type Sea } from '../../../src/node.js';
import { gaussRule } from '../../../src/sweep/sea/gauss-rule.js';
import { relativeError } from '../../support/compare.js';
import { componentsOf, integral, jonswapShape, wavenumber } from './reference.js';

const ice = { thickness: 2 };

test.each([4, 17, 200])('the %i-point Gauss rule of an even measure is Legendre’s', (n) => {
  const { nodes, weights } = gaussRule(panelRule([-1, 0.3, 1], 210), n);
  const expected = gaussLegendre(n);
  expect(relativeError(nodes, expected.nodes)).toBeLessThan(1e-12);
  expect(
    relativeError(
      weights.map((each) => 2 * each),
      expected.weights,
    ),
  ).toBeLessThan(1e-11);
});

test.each([
  [0.3, 14, undefined],
  [5, 10, 20],
  [300, 20, 500],
])('under %f m of ice, Tp %f s, the rule matches a fine integral', async (thickness, tp, depth) => {
  const sea = { hs: 2, tp, spread: 0 };
  const { study, variance, mean, warnings } = await componentsOf(
    { ice: { thickness }, water: { depth } },
    sea,
  );
  expect([4 * Math.sqrt(variance), warnings]).toEqual([expect.closeTo(2, 10), []]);
  const [shape, k] = [jonswapShape(tp), (f: number) => wavenumber(f, thickness, depth)];
  const [shortest, longest] = study.settings?.band as number[];
  const inBand = (g: (f: number) => number) => integral((f) => shape(f) * g(f), 1 / longest, 1 / shortest);
  const whole = (g: (f: number) => number) => integral((f) => shape(f) * g(f), 0.2 / tp, 1e4 / tp);
  const fourth = (f: number) => k(f) ** 4;
  const fringe = (f: number) => 2 + Math.cos((20 * k(f)) / k(1 / shortest));
  for (const g of [fourth, fringe])
    expect((mean(({ frequency }) => g(frequency)) * inBand(() => 1)) / inBand(g)).toBeCloseTo(1, 5);
  expect(study.settings?.strainLeftOut).toBeCloseTo(1 - inBand(fourth) / whole(fourth), 5);
  expect(study.settings?.elevationLeftOut).toBeCloseTo(1 - inBand(() => 1) / whole(() => 1), 5);
  expect(study.settings?.strainLeftOut).toBeLessThan(0.0051);
});

test.each([0.5, 10, 30, 60, 81])('a spread of %f° has the moments of cos-2s', async (spread) => {
  const { mean, warnings } = await componentsOf(
    { ice },
    { hs: 1, tp: 9, direction: 170, spread, frequencies: 4 },
  );
  const s = 2 / ((spread * Math.PI) / 180) ** 2 - 1;
  const moment = (n: number) => mean(({ angle }) => Math.cos(n * (angle - (170 * Math.PI) / 180)));
  expect((1 - moment(1)) * (s + 1)).toBeCloseTo(1, 2);
  expect(moment(2)).toBeCloseTo((s * (s - 1)) / ((s + 1) * (s + 2)), 3);
  expect(warnings).toEqual([]);
});

test.each<[Sea, number]>([
  [{ direction: 270 }, 0],
  [{ direction: 0 }, 270],
  [{ direction: 90, north: 0 }, 90],
])('nautical %o travels toward %i°', async (given, expected) => {
  const { study } = await componentsOf(
    { ice },
    { hs: 1, tp: 9, spread: 0, convention: 'nautical', ...given },
  );
  expect(study.axes[1].values).toEqual([expected]);
});

test('a narrow band, few directions and a damped background are each told', async () => {
  const features = [{ type: 'gaussian', x: 700, y: -300, sigma: 50, height: 1 } as const];
  const sea = { hs: 1, tp: 9, band: [6, 12], directions: 2 } as const;
  const { study, warnings } = await componentsOf({ ice: { ...ice, damping: 50, features } }, sea);
  expect(warnings.join('\n')).toMatch(
    /leaves out 1\d% .* strain's.*\n.*too far apart.*\n.*only at \(700, -300\)/,
  );
  expect(study.problem.forcing).toEqual({ type: 'plane', elevation: 1, origin: [700, -300] });
});

test.each<[object, RegExp]>([
  [{ tp: undefined }, /needs its significant height/],
  [{ hs: -1 }, /hs must be/],
  [{ hs: '1' }, /hs must be/],
  [{ tp: NaN }, /tp must be/],
  [{ spread: 90 }, /0 to 81/],
  [{ frequencies: 2 }, /4 to 400/],
  [{ band: [5, 5] }, /two different periods/],
  [{ band: [100, 200] }, /holds none of the spectrum/],
  [{ spectrum: 'sea.csv' }, /Leave out hs/],
  [{ north: 10 }, /only nautical/],
  [{ Hs: 1 }, /no key "Hs"/],
])('%o is refused', async (changes, message) => {
  const refusal = componentsOf({ ice }, { hs: 1, tp: 9, ...changes });
  await expect(refusal).rejects.toThrow(InputError);
  await expect(refusal).rejects.toThrow(message);
});

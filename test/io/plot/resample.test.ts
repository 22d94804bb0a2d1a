import { expect, test } from 'vitest';
import { resample, resampleComplex, type Size } from '../../../src/io/plot/resample.js';
import { relativeError } from '../../support/compare.js';
import { seededRandom } from '../../support/random.js';

/** f on the unit square, with nodes at its corners. */
function sample({ width, height }: Size, f: (x: number, y: number) => number | number[]): Float64Array {
  const node = (_: unknown, n: number) => f((n % width) / (width - 1), Math.floor(n / width) / (height - 1));
  return Float64Array.from(Array.from({ length: width * height }, node).flat());
}

const wave = (kx: number, ky: number) => (x: number, y: number) => [
  Math.cos(kx * x + ky * y),
  Math.sin(kx * x + ky * y),
];

test.each([1, 2, 3, 4, 5])(
  'an enlarged plane wave is exact to one colour level, edges too (seed %i)',
  (seed) => {
    const next = seededRandom(seed);
    const [from, to] = [
      { width: 41, height: 30 },
      { width: 150, height: 97 },
    ];
    // Down to three points a wavelength.
    const [kx, ky] = [from.width, from.height].map(
      (nodes) => ((2 * next() - 1) * (nodes - 1) * 2 * Math.PI) / 3,
    );
    const { real, magnitude } = resampleComplex(sample(from, wave(kx, ky)), from, to);
    const exact = sample(to, (x, y) => wave(kx, ky)(x, y)[0]);
    expect(relativeError(real.values, exact)).toBeLessThan(1 / 256);
    expect(relativeError(magnitude.values, exact.fill(1))).toBeLessThan(1 / 256);
  },
);

test('a wave too short for the pixels leaves no moiré, and keeps its magnitude', () => {
  const [from, to] = [
    { width: 400, height: 20 },
    { width: 50, height: 20 },
  ];
  const { real, magnitude } = resampleComplex(sample(from, wave(2 * Math.PI * 47, 3)), from, to);
  expect(Math.max(...real.values.map(Math.abs))).toBeLessThan(1 / 256);
  expect(Math.max(...magnitude.values.map((value) => Math.abs(value - 1)))).toBeLessThan(1e-9);
});

test.each([0, 5])('a constant %i stays constant, even from the smallest grid', (value) => {
  const plane = { width: 2, height: 3, values: new Float64Array(6).fill(value) };
  const [{ values }] = resample([plane], { width: 20, height: 20 });
  expect(Math.max(...values.map((got) => Math.abs(got - value)))).toBeLessThan(1e-12);
});

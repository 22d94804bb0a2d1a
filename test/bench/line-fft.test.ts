import { expect, test } from 'vitest';
import { Fft } from '../../bench/reference/line-fft.js';
import { relativeError } from '../support/compare.js';
import { randomArray } from '../support/random.js';

test.each([1, 2, 4, 7, 12, 60, 128, 360, 500])('length %i matches the direct sum, and inverts', (n) => {
  const data = randomArray(2 * n, n);
  const direct = new Float64Array(2 * n);
  for (let k = 0; k < n; k++) {
    for (let j = 0; j < n; j++) {
      const angle = (-2 * Math.PI * ((j * k) % n)) / n;
      direct[2 * k] += data[2 * j] * Math.cos(angle) - data[2 * j + 1] * Math.sin(angle);
      direct[2 * k + 1] += data[2 * j] * Math.sin(angle) + data[2 * j + 1] * Math.cos(angle);
    }
  }
  const fft = new Fft(n);
  const got = data.slice();
  fft.transform(got);
  expect(relativeError(got, direct)).toBeLessThan(1e-14);
  fft.transform(got, true);
  expect(
    relativeError(
      got,
      data.map((value) => value * n),
    ),
  ).toBeLessThan(1e-14);
});

import { describe, expect, it } from 'vitest';
import { tabulate } from '../../../host/kernels/radial-table.js';
import { relativeError } from '../../support/compare.js';
import { seededRandom } from '../../support/random.js';

describe('tabulate', () => {
  const sample = (r: number): number[] => [Math.cos(2 * r), 1 / r, Math.log(r)];
  const breaks = [2, 2.5, 3, 3.7, 4.5, 5.5];
  const table = tabulate(sample, 3, breaks);

  it('matches closed forms at the breaks and in any order between them', () => {
    const next = seededRandom(7);
    const out = new Float64Array(3);
    for (const r of [...breaks, ...Array.from({ length: 200 }, () => 2 + 3.5 * next())]) {
      table.evaluate(r, out);
      expect(relativeError(out, sample(r))).toBeLessThan(1e-13);
    }
  });

  it('is exact for a polynomial of its degree, and writes only its own components', () => {
    const out = Float64Array.of(0, 9);
    tabulate((r) => [r ** 3 - r], 1, [0, 4], 3).evaluate(3, out);
    expect(relativeError(out, [24, 9])).toBeLessThan(1e-15);
  });

  it.each([1.99, 5.51, NaN])('refuses to extrapolate to %d', (r) => {
    expect(() => {
      table.evaluate(r, new Float64Array(3));
    }).toThrow(/outside the table/);
  });

  it('refuses breaks that make no panels', () => {
    expect(() => tabulate(sample, 3, [1])).toThrow(/ascending/);
    expect(() => tabulate(sample, 3, [1, 2, 2])).toThrow(/ascending/);
  });
});

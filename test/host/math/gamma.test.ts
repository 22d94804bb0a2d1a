import { describe, expect, it } from 'vitest';
import { reciprocalGamma } from '../../../host/math/gamma.js';
import { randomArray } from '../../support/random.js';

describe('reciprocalGamma', () => {
  it("has Euler's constant as its slope at 1, and the slope (−1)ⁿ n! at its zeros", () => {
    expect(reciprocalGamma(1).value).toBeCloseTo(1, 13);
    expect(reciprocalGamma(1).slope).toBeCloseTo(0.5772156649015329, 13);
    expect(reciprocalGamma(-3).value).toBeCloseTo(0, 15);
    expect(reciprocalGamma(-3).slope).toBeCloseTo(-6, 12);
  });

  it('obeys the reflection formula and its derivative', () => {
    for (const x of randomArray(50, 1).map((u) => 14 * u)) {
      const [a, b] = [reciprocalGamma(x), reciprocalGamma(1 - x)];
      expect(a.value * b.value).toBeCloseTo(Math.sin(Math.PI * x) / Math.PI, 13);
      expect(a.slope * b.value - a.value * b.slope).toBeCloseTo(Math.cos(Math.PI * x), 12);
    }
  });
});

import { describe, expect, it } from 'vitest';
import { besselJ0, besselJ1, hankel01 } from '../../../host/math/bessel.js';
import { complex, conjugate, divide, exp } from '../../../host/math/complex.js';
import reference from '../../reference/bessel.json';
import { complexError, fromPair } from '../../support/media.js';
import { seededRandom } from '../../support/random.js';

describe('besselJ0 and besselJ1', () => {
  it.each(reference.bessel)('matches mpmath at $x', ({ x, j0 }) => {
    expect(Math.abs(besselJ0(x) - j0)).toBeLessThan(1e-15);
  });

  it('is the real part of the Hankel function, which is computed another way', () => {
    for (let x = 0.013; x < 40; x += 0.0371) {
      const [h0, h1] = hankel01(complex(x));
      expect(Math.abs(besselJ1(x) - h1.re)).toBeLessThan(2e-15 * Math.max(1, Math.abs(h1.im)));
      expect(Math.abs(besselJ0(x) - h0.re)).toBeLessThan(2e-15);
    }
  });
});

describe('hankel01', () => {
  it.each(reference.hankel)('matches mpmath at $z', ({ z, h0, h1 }) => {
    const got = hankel01(fromPair(z));
    expect(complexError(got[0], fromPair(h0))).toBeLessThan(4e-15);
    expect(complexError(got[1], fromPair(h1))).toBeLessThan(4e-15);
  });

  it('has the Wronskian J1 Y0 − J0 Y1 = 2/πx', () => {
    for (let x = 1e-6; x < 1e5; x *= 1.07) {
      const [h0, h1] = hankel01(complex(x));
      expect(Math.abs(((h1.re * h0.im - h0.re * h1.im) * Math.PI * x) / 2 - 1)).toBeLessThan(4e-15);
    }
  });

  it('obeys the reflection H0(−z̄) = −conj H0(z)', () => {
    const next = seededRandom(3);
    for (let trial = 0; trial < 200; trial++) {
      const z = exp(complex(10 * next() - 5, Math.PI * next()));
      const mirrored = conjugate(hankel01(complex(-z.re, z.im))[0]);
      expect(complexError(divide(mirrored, hankel01(z)[0]), complex(-1))).toBeLessThan(1e-14);
    }
  });

  it('takes the upper side of the cut, whichever zero it is given', () => {
    expect(hankel01(complex(-0.5, -0))).toEqual(hankel01(complex(-0.5, 0)));
  });
});

import { describe, expect, it } from 'vitest';
import { dispersionRoots, residue, wavenumber } from '../../../host/kernels/dispersion.js';
import { abs, add, complex, divide, multiply, scale, subtract } from '../../../host/math/complex.js';
import { complexError, fromPair, randomMedia, REFERENCE_MEDIA } from '../../support/media.js';

describe('dispersionRoots', () => {
  it.each(REFERENCE_MEDIA)('finds the 80-digit roots of $name', ({ name, medium, roots }) => {
    const found = dispersionRoots(medium);
    // Rounding p by ε moves a double root by √ε.
    const tolerance = name === 'double-root' ? 1e-7 : 1e-11;
    for (const root of roots) {
      expect(Math.min(...found.map((got) => complexError(got, fromPair(root))))).toBeLessThan(tolerance);
    }
  });

  it('gives roots whose product is −γ/α0, and residues with Σ e ρ⁴ = 1/α0', () => {
    for (const medium of randomMedia(1000, 8, 1)) {
      const roots = dispersionRoots(medium);
      expect(complexError(roots.reduce(multiply), complex(-medium.gamma / medium.alpha))).toBeLessThan(1e-12);
      const terms = roots.map((root) => [root, root, root, root].reduce(multiply, residue(medium, root)));
      expect(complexError(terms.reduce(add), complex(1 / medium.alpha))).toBeLessThan(1e-11);
    }
  });

  it('refuses a medium that is not a number', () => {
    expect(() => dispersionRoots({ alpha: NaN, beta: complex(1), gamma: -1 })).toThrow(/No dispersion roots/);
  });
});

describe('wavenumber', () => {
  it('recovers a chosen real root, from gravity waves to flexural ones', () => {
    for (let k = 1e-5; k < 1e3; k *= 1.7) {
      const got = wavenumber({ alpha: 1, beta: complex(-1), gamma: -(k ** 5 + k) });
      expect(Math.abs(got.re / k - 1)).toBeLessThan(1e-15);
      expect(got.im).toBe(0);
    }
  });

  it('keeps the digits of a tiny damping: Im k = k Im β0/p′(k)', () => {
    const k = wavenumber({ alpha: 1, beta: complex(-1, 1e-30), gamma: -2 });
    expect(k.im * 6e30).toBeCloseTo(1, 13);
  });

  it('is the undamped root, followed by Newton steps as the damping grows', () => {
    for (const medium of randomMedia(120, 2, 2).filter(({ beta }) => beta.im > 0)) {
      const { alpha, beta, gamma } = medium;
      let k = wavenumber({ ...medium, beta: complex(beta.re) });
      for (let step = 1; step <= 2004; step++) {
        const partial = complex(beta.re, beta.im * Math.min(1, step / 2000));
        const quartic = scale([k, k, k, k].reduce(multiply), alpha);
        k = divide(
          subtract(scale(multiply(quartic, k), 4), complex(gamma)),
          subtract(scale(quartic, 5), partial),
        );
      }
      expect(abs(subtract(wavenumber(medium), k)) / abs(k)).toBeLessThan(1e-13);
    }
  });
});

import { describe, expect, it } from 'vitest';
import type { Medium } from '../../../host/equation.js';
import { wavenumber } from '../../../host/kernels/dispersion.js';
import { hankelRule } from '../../../host/kernels/hankel-rule.js';
import { potentialSymbol, velocitySymbol } from '../../../host/kernels/symbol.js';
import { besselJ0 } from '../../../host/math/bessel.js';
import { abs, add, complex, scale } from '../../../host/math/complex.js';
import { relativeError } from '../../support/compare.js';
import { EXTREME_MEDIA, randomMedia, REFERENCE_MEDIA } from '../../support/media.js';
import { gaussianResponse } from './gaussian-response.js';

/** The worst error in w and φ of a Gaussian density, whose spectrum is 2πσ² exp(−σ²ξ²/2). */
function ruleError(medium: Medium): number {
  const k = wavenumber(medium);
  const sigma = 0.7 / abs(k);
  const distances = [0, 1, 7, 25].map((widths) => widths * sigma);
  const rule = hankelRule([velocitySymbol(medium), potentialSymbol(medium)], k, 9 / sigma, 30 * sigma);
  const exact = distances.map((r) => gaussianResponse(medium, sigma, r));
  const errors = (['w', 'phi'] as const).map((name, s) => {
    const got = distances.map((r) =>
      Array.from(rule.nodes, (xi, j) => {
        const spectrum = 2 * Math.PI * sigma ** 2 * Math.exp(-((sigma * xi) ** 2) / 2);
        return scale(rule.weights[s][j], spectrum * besselJ0(xi * r));
      }).reduce(add),
    );
    return relativeError(
      got.flatMap(({ re, im }) => [re, im]),
      exact.flatMap((fields) => [fields[name].re, fields[name].im]),
    );
  });
  return Math.max(...errors);
}

describe('hankelRule', () => {
  it.each([...REFERENCE_MEDIA, ...EXTREME_MEDIA])('matches adaptive integration for $name', ({ medium }) => {
    expect(ruleError(medium)).toBeLessThan(1e-12);
  });

  it.each([1e-12, 1e-4, 0.1, 0.5, 0.6, 1, 5])('follows the pole off the axis, to Im β0 = %d', (damping) => {
    expect(ruleError({ alpha: 1, beta: complex(-1, damping), gamma: -2 })).toBeLessThan(1e-12);
  });

  it('matches it in random media', () => {
    for (const medium of randomMedia(8, 1.5, 3)) expect(ruleError(medium)).toBeLessThan(1e-12);
  });
});

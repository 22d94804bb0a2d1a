import { describe, expect, it } from 'vitest';
import { wavenumber } from '../../../host/kernels/dispersion.js';
import { pointResponse } from '../../../host/kernels/point-response.js';
import { potentialSymbol, velocitySymbol } from '../../../host/kernels/symbol.js';
import { add, scale } from '../../../host/math/complex.js';
import { complexError, fromPair, REFERENCE_MEDIA } from '../../support/media.js';

describe('pointResponse', () => {
  it.each(REFERENCE_MEDIA)('matches the closed forms of ½ G_S and G_φ for $name', ({ medium, values }) => {
    const velocity = pointResponse(velocitySymbol(medium), wavenumber(medium));
    const potential = pointResponse(potentialSymbol(medium), wavenumber(medium));
    for (const { r, G, Gphi } of values) {
      expect(complexError(add(velocity.wave(r), velocity.rest(r)), scale(fromPair(G), 0.5))).toBeLessThan(
        1e-12,
      );
      expect(complexError(add(potential.wave(r), potential.rest(r)), fromPair(Gphi))).toBeLessThan(1e-12);
    }
  });
});

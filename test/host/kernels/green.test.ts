import { describe, expect, it } from 'vitest';
import { wavenumber } from '../../../host/kernels/dispersion.js';
import { greenSeries } from '../../../host/kernels/green-series.js';
import { greenFunctions } from '../../../host/kernels/green.js';
import { pointResponse } from '../../../host/kernels/point-response.js';
import { potentialSymbol, velocitySymbol } from '../../../host/kernels/symbol.js';
import { abs, add, complex, scale, subtract } from '../../../host/math/complex.js';
import { complexError, EXTREME_MEDIA, fromPair, randomMedia, REFERENCE_MEDIA } from '../../support/media.js';

const NAMES = ['G', 'dG', 'lapG', 'dLapG', 'Gphi'] as const;
const { medium: seaIce } = REFERENCE_MEDIA[0];

describe('greenFunctions', () => {
  it.each([...REFERENCE_MEDIA, ...EXTREME_MEDIA])(
    'matches the closed forms for $name',
    ({ medium, values }) => {
      const green = greenFunctions(medium);
      for (const row of values) {
        const got = green(row.r);
        for (const name of NAMES) {
          expect(complexError(got[name], fromPair(row[name])), `${name} at ${row.r}`).toBeLessThan(1e-12);
        }
      }
    },
  );

  it('matches the Hankel transform along the real axis, in random media', () => {
    for (const medium of randomMedia(40, 2, 5)) {
      const green = greenFunctions(medium);
      const k = wavenumber(medium);
      const velocity = pointResponse(velocitySymbol(medium), k);
      const potential = pointResponse(potentialSymbol(medium), k);
      for (const r of [0.003, 0.1, 1, 2.5, 4, 15].map((radians) => radians / abs(k))) {
        const { G, Gphi } = green(r);
        expect(complexError(G, scale(add(velocity.wave(r), velocity.rest(r)), 2))).toBeLessThan(1e-10);
        expect(complexError(Gphi, add(potential.wave(r), potential.rest(r)))).toBeLessThan(1e-10);
      }
    }
  });

  it('gives at the origin the limits of what does not diverge', () => {
    const green = greenFunctions(seaIce);
    const r = 1e-7;
    const [origin, near] = [green(0), green(r)];
    const finite = subtract(near.lapG, complex(Math.log(r) / (Math.PI * seaIce.alpha)));
    expect(complexError(origin.G, near.G)).toBeLessThan(1e-14);
    expect(complexError(origin.Gphi, near.Gphi)).toBeLessThan(1e-14);
    expect(complexError(origin.lapG, finite)).toBeLessThan(1e-13);
    expect(abs(origin.dG) + abs(origin.dLapG)).toBe(0);
  });

  it.each([-1, NaN, Infinity])('refuses the distance %d', (r) => {
    expect(() => greenFunctions(seaIce)(r)).toThrow(RangeError);
  });
});

describe('greenSeries', () => {
  it('has the singular parts r² ln r/4πα0 in G_S and r³/18πα0 in G_φ, and none before them', () => {
    const { G, Gphi } = greenSeries(seaIce, 6);
    expect(G.smooth).toHaveLength(6);
    expect(complexError(G.log[2], complex(1 / (4 * Math.PI * seaIce.alpha)))).toBeLessThan(1e-15);
    expect(complexError(Gphi.smooth[3], complex(1 / (18 * Math.PI * seaIce.alpha)))).toBeLessThan(1e-15);
    const absent = [G.log[0], G.log[4], G.smooth[1], G.smooth[3], G.smooth[5], Gphi.smooth[1], ...Gphi.log];
    expect(Math.max(...absent.map(abs))).toBe(0);
  });
});

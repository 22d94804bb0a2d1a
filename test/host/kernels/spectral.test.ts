import { describe, expect, it } from 'vitest';
import { CpuBackend } from '../../../host/cpu/backend.js';
import { ThreadPool } from '../../../host/cpu/threads.js';
import type { Medium } from '../../../host/equation.js';
import { wavenumber } from '../../../host/kernels/dispersion.js';
import { spectralMultipliers } from '../../../host/kernels/spectral.js';
import { addScaled } from '../../../host/math/arrays.js';
import { abs, at, scale } from '../../../host/math/complex.js';
import { relativeError } from '../../support/compare.js';
import { EXTREME_MEDIA, randomMedia, REFERENCE_MEDIA, withDepth } from '../../support/media.js';
import { randomEquation } from '../cpu/fixtures.js';
import { gaussianResponse } from './gaussian-response.js';

/** The density's width and centre, in cells. Its spectrum at π/h and its value at the edges are under 1e-14. */
const SIGMA = 2.6;
const CENTRE = [22.3, 21.6];

/** The worst error in w, φ and (Δw)_x of a Gaussian density, from beside its centre to the far corner. */
function quadratureError(medium: Medium, nx: number, ny: number, nodesPerWavelength: number): number {
  const spacing = (2 * Math.PI) / (nodesPerWavelength * abs(wavenumber(medium)));
  const lattice = { nx, ny, spacing };
  const multipliers = spectralMultipliers(medium, lattice);
  const { coefficients } = randomEquation(nx, ny, multipliers.px, multipliers.py);
  const backend = new CpuBackend(new ThreadPool(1), { lattice, coefficients, multipliers });
  const offset = (node: number): number[] => [(node % nx) - CENTRE[0], Math.floor(node / nx) - CENTRE[1]];
  const cells = (node: number): number => Math.hypot(...offset(node));
  const density = backend
    .createVector()
    .map((_, n) => (n % 2 ? 0 : Math.exp(-((cells(n / 2) / SIGMA) ** 2) / 2)));
  const [w, phi, xxx, xyy] = backend.convolve(
    density,
    [
      { table: 'w', orderX: 0, orderY: 0 },
      { table: 'phi', orderX: 0, orderY: 0 },
      { table: 'w', orderX: 3, orderY: 0 },
      { table: 'w', orderX: 1, orderY: 2 },
    ],
    0,
  );
  backend.dispose();

  const targets = [22 * nx + 22, 20 * nx + 26, 0, nx - 1, nx * (ny - 1), nx * ny - 1];
  const exact = targets.map((node) => {
    const { w, phi, slopeOfLaplacian } = gaussianResponse(medium, SIGMA * spacing, spacing * cells(node));
    return [w, phi, scale(slopeOfLaplacian, offset(node)[0] / cells(node))];
  });
  const errors = [w, phi, addScaled(xxx, xyy)].map((field, i) =>
    relativeError(
      targets.map((node) => at(field, node)).flatMap(({ re, im }) => [re, im]),
      exact.flatMap((values) => [values[i].re, values[i].im]),
    ),
  );
  return Math.max(...errors);
}

describe('spectralMultipliers', () => {
  it.each([...REFERENCE_MEDIA, ...EXTREME_MEDIA])(
    'match adaptive Hankel integrals for $name',
    ({ medium }) => {
      expect(quadratureError(medium, 90, 45, 8)).toBeLessThan(1e-11);
    },
  );

  it.each([4, 6, 30, 200])('match them on a tall lattice at %d nodes a wavelength', (nodes) => {
    expect(quadratureError(REFERENCE_MEDIA[0].medium, 46, 101, nodes)).toBeLessThan(1e-11);
  });

  it.each([0.06, 1, 8, 300])('match them at a depth of %d/k, damped or not', (kd) => {
    for (const medium of randomMedia(2, 1.5, Math.ceil(kd)))
      expect(quadratureError(withDepth(medium, kd), 90, 45, 8)).toBeLessThan(1e-11);
  });

  it('match them in random media', () => {
    for (const medium of randomMedia(6, 1.5, 4))
      expect(quadratureError(medium, 45, 45, 12)).toBeLessThan(1e-11);
  });
});

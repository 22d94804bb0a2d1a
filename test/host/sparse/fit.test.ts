import { describe, expect, it } from 'vitest';
import type { Medium } from '../../../host/equation.js';
import { wavenumber } from '../../../host/kernels/dispersion.js';
import { abs, complex } from '../../../host/math/complex.js';
import { StencilFit } from '../../../host/sparse/fit.js';
import { EXTREME_MEDIA, REFERENCE_MEDIA } from '../../support/media.js';

/** The symbol of a real, even stencil, by direct summation. */
function symbol(stencil: Float64Array, radius: number, angle: number): number {
  const side = Math.sqrt(stencil.length / 2);
  let sum = 0;
  for (let at = 0; at < side * side; at++) {
    const [m, n] = [(at % side) - (side - 1) / 2, Math.floor(at / side) - (side - 1) / 2];
    sum += stencil[2 * at] * Math.cos(radius * (m * Math.cos(angle) + n * Math.sin(angle)));
  }
  return sum;
}

describe.each([
  ['stiff', -0.1, 0.3],
  ['gravity-dominated', -30, 0.6],
])('stencils in %s ice', (_, beta, leastPhase) => {
  const medium: Medium = { alpha: 1, beta: complex(beta), gamma: beta - 1 };

  it.each([
    [leastPhase, 2],
    [leastPhase, 3],
    [1, 2],
    [1.8, 2],
  ])('vanish at the local wave and nowhere else, at kh = %s with reach %s', (phase, reach) => {
    const ratios = [0.4, 1, 3];
    const media = ratios.map((ratio) => ({ ...medium, alpha: ratio }));
    const kinds = media.map((local) => [local, local] as const);
    const spacing = phase / wavenumber(media[0]).re;
    const fit = new StencilFit(medium, kinds, spacing, reach);
    ratios.forEach((d, i) => {
      const [w, phi] = fit.termStencils(kinds[i]);
      const row = fit.stencil.map((q, at) => d * q + (d - 1) * (beta * w[at] - medium.gamma * phi[at]));
      const wave = wavenumber(media[i]).re * spacing;
      for (const angle of [0, 0.4, Math.PI / 4]) {
        const radii = [0.99 * wave, 1.01 * wave];
        for (let radius = 0.013; radius < Math.PI / Math.cos(angle); radius += 0.02)
          if (Math.abs(radius / wave - 1) > 0.01) radii.push(radius);
        expect(radii.filter((radius) => !(symbol(row, radius, angle) * (radius - wave) > 0))).toEqual([]);
      }
    });
  });
});

it('fits finite stencils in damped ice and at a double root', () => {
  for (const { medium } of [...REFERENCE_MEDIA, ...EXTREME_MEDIA]) {
    const fit = new StencilFit(medium, [], 1 / abs(wavenumber(medium)), 2);
    const entries = [fit.stencil, ...fit.termStencils([medium, medium])].flatMap((stencil) => [...stencil]);
    expect(entries.every(Number.isFinite)).toBe(true);
  }
});

import type { Grid } from '../../src/grid.js';
import { zeroJet, type Jet, type Shape } from '../../src/ice/shape.js';

export function sample(shape: Shape, grid: Grid): Jet {
  const jet = zeroJet(grid);
  shape.addTo(jet, grid);
  return jet;
}

export const peak = (values: Float64Array): number => values.reduce((a, b) => Math.max(a, Math.abs(b)), 0);

/** The greatest gap at a point between a shape's five derivatives and their central differences. */
export function derivativeGap(shape: Shape, x0: number, y0: number, spacing: number): number {
  const { value, dx, dy, dxx, dxy, dyy } = sample(shape, { x0, y0, nx: 3, ny: 3, spacing });
  const gap = (derivative: Float64Array, of: Float64Array, stride: number): number =>
    Math.abs(derivative[4] - (of[4 + stride] - of[4 - stride]) / (2 * spacing));
  return Math.max(gap(dx, value, 1), gap(dy, value, 3), gap(dxx, dx, 1), gap(dxy, dx, 3), gap(dyy, dy, 3));
}

/** The spectrum's greatest magnitude between two wavenumbers, by direct sums over samples 1 m apart. */
export function strongest(samples: Float64Array, from: number, to: number): number {
  return peak(
    Float64Array.from({ length: 200 }, (_, n) => {
      const wavenumber = from + ((to - from) * n) / 200;
      const sum = (wave: (phase: number) => number): number =>
        samples.reduce((a, b, i) => a + b * wave(wavenumber * i), 0);
      return Math.hypot(sum(Math.cos), sum(Math.sin));
    }),
  );
}

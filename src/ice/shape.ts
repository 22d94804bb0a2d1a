import type { Jet } from '../../host/coefficients.js';
import type { Box, Grid } from '../grid.js';

export type { Jet };

/** A smooth departure from a uniform background that vanishes far away: a feature or a tapered map. */
export interface Shape {
  /** Adds its value and exact derivatives to `jet`. */
  addTo(jet: Jet, grid: Grid): void;
  /** A tight box outside which its magnitude is under `threshold`; none if that holds everywhere. */
  support(threshold: number): Box | undefined;
  /** The wavenumber, in rad/m, past which its spectrum is under `fraction` of its peak. */
  bandwidth(fraction: number): number;
}

export function zeroJet({ nx, ny }: Grid): Jet {
  const zeros = (): Float64Array => new Float64Array(nx * ny);
  return { value: zeros(), dx: zeros(), dy: zeros(), dxx: zeros(), dxy: zeros(), dyy: zeros() };
}

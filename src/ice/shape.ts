import type { Box, Grid } from '../grid.js';

/** A real field and its derivatives at a grid's nodes. */
export interface Jet {
  readonly value: Float64Array;
  readonly dx: Float64Array;
  readonly dy: Float64Array;
  readonly dxx: Float64Array;
  readonly dxy: Float64Array;
  readonly dyy: Float64Array;
}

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

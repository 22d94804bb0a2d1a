import { wavenumber } from '../../host/kernels/dispersion.js';
import type { Solution } from '../../host/solver/refinement.js';
import type { GridSolver } from './grid-solver.js';
import type { Scene } from './scene.js';
import { bandwidthOf } from './variations.js';

/** Under this many points a wavelength the error estimate itself is not to be trusted. */
const LEAST_POINTS_A_WAVELENGTH = 2.6;
/** Ice whose spectrum is above this share at π/h may slip between the nodes. */
const MISSED_SPECTRUM = 0.1;
/** Under this many thicknesses a wavelength, shear softens the plate by over a tenth. */
const LEAST_THICKNESSES_A_WAVELENGTH = 10;

const brief = (value: number): string => value.toExponential(1);
const metres = (value: number): string => `${Number(value.toPrecision(3))} m`;

/** Why this grid cannot show the wave or the ice at all, if so. */
export function unresolvedCause(scene: Scene, { grid, greatestWavenumber }: GridSolver): string | undefined {
  const wavelength = (2 * Math.PI) / greatestWavenumber;
  if (wavelength < LEAST_POINTS_A_WAVELENGTH * grid.spacing) {
    const points = (wavelength / grid.spacing).toPrecision(2);
    return `the shortest wavelength, ${metres(wavelength)}, has only ${points} points`;
  }
  if (bandwidthOf(scene, MISSED_SPECTRUM, 1e-3) * grid.spacing > Math.PI) {
    return 'the ice has detail that is finer than the spacing';
  }
  return undefined;
}

/** Where the ice is too thick for thin-plate theory. kH grows with H, so the thickest ice decides. */
export function thickPlateWarnings({ physics }: Scene, { grid, thickness }: GridSolver): string[] {
  let node = 0;
  for (let i = 1; i < thickness.length; i++) if (thickness[i] > thickness[node]) node = i;
  const thickest = Math.max(thickness[node], physics.thickness);
  const wavelength = (2 * Math.PI) / wavenumber(physics.mediumAt(thickest)).re;
  if (wavelength >= LEAST_THICKNESSES_A_WAVELENGTH * thickest) return [];
  const point = [
    grid.x0 + (node % grid.nx) * grid.spacing,
    grid.y0 + Math.floor(node / grid.nx) * grid.spacing,
  ];
  const place =
    thickest > 1.001 * physics.thickness
      ? `near (${point.map((value) => Number(value.toFixed(1))).join(', ')})`
      : 'in the background';
  return [
    `The ice is too thick for thin-plate theory at this wavelength: ${place} it is ${metres(thickest)} thick and ` +
      `the wave is ${metres(wavelength)} long, under ${LEAST_THICKNESSES_A_WAVELENGTH} thicknesses. The model leaves ` +
      'out shear, so it makes this ice too stiff. A longer period is safer.',
  ];
}

export function coarseGridWarning(scene: Scene, spacing: number, cause: string): string {
  const fix =
    scene.problem.grid.spacing === undefined
      ? 'Loosen solver.accuracy, or smooth the ice.'
      : 'Lower grid.spacing, or leave it out to have it chosen.';
  return `The grid is too coarse at a spacing of ${metres(spacing)}: ${cause}. ${fix}`;
}

export const missedAccuracy = (estimate: number, accuracy: number): string =>
  `the fields' error is about ${brief(estimate)}, above the solver.accuracy of ${brief(accuracy)}`;

export const looseToleranceWarning = (cause: string): string =>
  `The iteration stopped too soon: ${cause}. Lower solver.tolerance, or raise solver.accuracy.`;

export const roundoffWarning = (cause: string): string =>
  `Roundoff limits the answer: ${cause}. Raise solver.accuracy.`;

export const UNCONVERGED = 'The solve did not converge';

export function unconvergedWarning(
  { stopReason, residual }: Solution,
  iterations: number,
  tolerance: number,
): string {
  const fix =
    stopReason === 'stalled'
      ? 'It had stopped gaining: raise solver.tolerance or solver.restart, or try another solver.preconditioner.'
      : 'Raise solver.maxIterations.';
  return (
    `${UNCONVERGED}: after ${iterations} iterations the residual is ${brief(residual)}, above the ` +
    `tolerance of ${brief(tolerance)}, so the fields may be wrong. ${fix}`
  );
}

// Where point loads may stand, and what the grid shows of them.
import { abs } from '../../host/math/complex.js';
import { InputError } from '../errors.js';
import type { Interval } from '../grid.js';
import type { Load, PointLoad } from '../solve/excitation.js';
import type { Physics } from '../solve/physics.js';
import { sampleMaterial, type Scene } from '../solve/scene.js';
import { bendingWavenumber } from './point-field.js';

/** Ice that differs from the background by more than this share is varying. */
const GREATEST_CONTRAST = 1e-4;
/** An automatic grid shows this many bending wavelengths around the loads. */
const SHOWN_WAVELENGTHS = 2;

/** A stand-in load that draws an automatic grid around the points. It needs no resolving. */
export function surroundings(points: readonly PointLoad[], physics: Physics): Load[] {
  const { grid } = physics.problem;
  if (points.length === 0) return [];
  const reach = (SHOWN_WAVELENGTHS * 2 * Math.PI) / bendingWavenumber(physics);
  const side = (axis: 'x' | 'y'): Interval => {
    const places = points.map((point) => point[axis]);
    return grid[axis] ?? [Math.min(...places) - reach, Math.max(...places) + reach];
  };
  return [{ support: () => ({ x: side('x'), y: side('y') }), spectrum: () => 0 }];
}

/**
 * The greatest relative departure of α or β from the background within half a cell of a point load, which is about
 * the error of taking that ice for the background. Refuses a load that is in the varying ice, or too near it.
 */
export function checkPointSites(scene: Scene, points: readonly PointLoad[], spacing: number): number {
  const { medium, wavenumber } = scene.physics;
  const betaScale = abs(medium.beta) + medium.alpha * abs(wavenumber) ** 4;
  const half = spacing / 2;
  const contrasts = points.map(({ x, y }) => {
    const { alpha, beta } = sampleMaterial(scene, {
      x0: x - half,
      y0: y - half,
      nx: 3,
      ny: 3,
      spacing: half,
    });
    const contrast = Math.max(
      ...alpha.value.map((value, n) =>
        Math.max(
          Math.abs(value / medium.alpha - 1),
          Math.hypot(beta[2 * n] - medium.beta.re, beta[2 * n + 1] - medium.beta.im) / betaScale,
        ),
      ),
    );
    if (contrast <= GREATEST_CONTRAST) return contrast;
    throw new InputError(
      `The point load at (${x}, ${y}) is in the varying ice or too near it: the ice there differs from the ` +
        `background by ${(100 * contrast).toPrecision(2)}%. Move it onto uniform ice, or use a narrow "gaussian" ` +
        'forcing with pressure = force/(2π sigma²).',
    );
  });
  return Math.max(0, ...contrasts);
}

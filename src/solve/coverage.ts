import { abs } from '../../host/math/complex.js';
import { InputError } from '../errors.js';
import { boxOf, enclose, type Box, type Grid, type Interval } from '../grid.js';
import type { Load } from './excitation.js';
import type { Scene } from './scene.js';
import { varyingBox } from './variations.js';

/** An automatic grid ends where the ice and loads are this far below the accuracy: derivatives magnify a cut. */
const EDGE_MARGIN = 1e-3;
/** A given grid that cuts off more than this share of the background thickness or a load's peak is refused. */
const GREATEST_CUT = 1e-4;
/** With nothing to cover, the grid shows this many wavelengths to either side of the origin. */
const UNIFORM_WAVELENGTHS = 4;

/** The box outside which the ice's variation and the loads are under this fraction. */
function supportOf(scene: Scene, loads: readonly Load[], fraction: number): Box | undefined {
  return enclose([varyingBox(scene, fraction), ...loads.map((load) => load.support(fraction))]);
}

/** The box that an automatic grid covers. */
export function neededBox(scene: Scene, loads: readonly Load[]): Box {
  const reach = (UNIFORM_WAVELENGTHS * 2 * Math.PI) / abs(scene.physics.wavenumber);
  const fraction = EDGE_MARGIN * scene.problem.solver.accuracy;
  return supportOf(scene, loads, fraction) ?? { x: [-reach, reach], y: [-reach, reach] };
}

export function holds(outer: Box, inner: Box | undefined, slack = 0): boolean {
  const within = (axis: 'x' | 'y'): boolean =>
    !inner || (inner[axis][0] >= outer[axis][0] - slack && inner[axis][1] <= outer[axis][1] + slack);
  return within('x') && within('y');
}

function isCut(scene: Scene, loads: readonly Load[], grid: Grid, fraction: number): boolean {
  return !holds(boxOf(grid), supportOf(scene, loads, fraction), grid.spacing / 2);
}

/** A bound on the share of the ice or a load that the grid's edge cuts off. Zero for an ample grid. */
export function cutShare(scene: Scene, loads: readonly Load[], grid: Grid): number {
  const { accuracy } = scene.problem.solver;
  if (!isCut(scene, loads, grid, EDGE_MARGIN ** 2 * accuracy)) return 0;
  for (let power = Math.round(Math.log10(EDGE_MARGIN)); ; power += 0.5) {
    const share = accuracy * 10 ** power;
    if (share >= 1 || !isCut(scene, loads, grid, share)) return share;
  }
}

/** Refuses a grid whose edge cuts through the varying ice or a load, and warns of a slight cut. */
export function checkCoverage(scene: Scene, loads: readonly Load[], grid: Grid): string[] {
  const { accuracy } = scene.problem.solver;
  const cuts = (fraction: number, cutLoads: readonly Load[]): boolean =>
    isCut(scene, cutLoads, grid, fraction);
  if (!cuts(accuracy, loads)) return [];

  const needed = neededBox(scene, loads);
  const show = ([from, to]: Interval): string => `[${Math.floor(from)}, ${Math.ceil(to)}]`;
  const fix = `Leave out grid.x and grid.y, or widen them to ${show(needed.x)} and ${show(needed.y)}.`;
  const what = (fraction: number): string => (cuts(fraction, []) ? 'the varying ice' : 'the load');
  if (cuts(GREATEST_CUT, loads)) {
    throw new InputError(
      `The grid's edge cuts off ${what(GREATEST_CUT)}, which must fade out inside it. ${fix}`,
    );
  }
  return [`The grid's edge cuts off the tail of ${what(accuracy)}, by more than solver.accuracy. ${fix}`];
}

// The grid of a study's maps. It follows from the problem alone, so that every machine and shard agrees on it.
import { InputError } from '../errors.js';
import { MOST_POINTS } from '../fields/output-plan.js';
import { enclose, type Box, type Grid, type Interval } from '../grid.js';
import type { Problem } from '../problem/schema.js';
import { checkCoverage, neededBox } from '../solve/coverage.js';
import { excitationOf, type Load } from '../solve/excitation.js';
import { gridOver } from '../solve/grid-choice.js';
import type { Scene } from '../solve/scene.js';

/** An intensity has fringes half a wavelength apart, so this puts four nodes on each. */
const NODES_A_WAVELENGTH = 8;
/** Along the longer side of maps whose spacing is not given. */
const [LEAST_CELLS, MOST_CELLS] = [64, 512];

const loadsOf = ({ problem, physics }: Scene): readonly Load[] =>
  excitationOf(problem.forcing, physics).loads;

/** The box that the solve of this scene covers. */
export function coveredBox(scene: Scene): Box {
  const { x, y } = neededBox(scene, loadsOf(scene));
  return { x: scene.problem.grid.x ?? x, y: scene.problem.grid.y ?? y };
}

/** The nodes on which a solve gives this window. */
export function windowGrid({ x, y }: Box, spacing: number): Grid {
  const [nx, ny] = [x, y].map(([from, to]) => Math.max(0, Math.ceil((to - from) / spacing - 1e-9)) + 1);
  return { x0: x[0], y0: y[0], nx, ny, spacing };
}

function spacingOver({ x, y }: Box, wavenumber: number): number {
  const side = Math.max(x[1] - x[0], y[1] - y[0]);
  const wanted = Math.min((2 * Math.PI) / wavenumber / NODES_A_WAVELENGTH, side / LEAST_CELLS);
  return Number(Math.max(wanted, side / MOST_CELLS).toPrecision(2));
}

/** Whole multiples of the spacing that stay inside, where the fields cost only an interpolation. */
function inside([from, to]: Interval, spacing: number): Interval {
  const first = Math.ceil(from / spacing - 1e-9);
  const last = Math.max(first + 1, Math.floor(to / spacing + 1e-9));
  return [Number((first * spacing).toPrecision(12)) + 0, Number((last * spacing).toPrecision(12)) + 0];
}

/**
 * The problem with the maps' window as its only output, and a warning where that is too coarse. The maps cover
 * the ice of all the `scenes`, and resolve waves of this `wavenumber`, in rad/m.
 */
export function withMapWindow(
  { sweep: _sweep, ...problem }: Problem,
  scenes: readonly Scene[],
  wavenumber: number,
): { problem: Problem; warnings: string[] } {
  const [first] = scenes;
  const covered = enclose(scenes.map(coveredBox)) ?? coveredBox(first);
  const given = problem.output?.window;
  const spacing = given?.spacing ?? spacingOver(given ?? covered, wavenumber);
  const box = given ?? { x: inside(covered.x, spacing), y: inside(covered.y, spacing) };
  const { nx, ny } = windowGrid(box, spacing);
  if (nx * ny > MOST_POINTS) {
    throw new InputError(
      `output.window has ${nx * ny} nodes, and the limit is ${MOST_POINTS}. Make it smaller, or give it a larger spacing.`,
    );
  }
  const { grid } = first.problem;
  checkCoverage(first, loadsOf(first), gridOver(coveredBox(first), grid, grid.spacing ?? spacing));

  const fringe = Math.PI / wavenumber;
  const coarse =
    `The maps' nodes are ${spacing} m apart, and the waves make fringes ${Number(fringe.toPrecision(2))} m apart. ` +
    'The values at the nodes are right, but miss the detail between them. Give output.window a finer spacing.';
  return {
    problem: { ...problem, output: { window: { x: box.x, y: box.y, spacing } } },
    warnings: given?.spacing === undefined && spacing > fringe / 2 ? [coarse] : [],
  };
}

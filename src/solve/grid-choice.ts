import type { ThreadPool } from '../../host/cpu/threads.js';
import { abs } from '../../host/math/complex.js';
import type { Box, Grid, Interval } from '../grid.js';
import { neededBox } from './coverage.js';
import type { Load } from './excitation.js';
import { refuseThinIce, type Scene } from './scene.js';
import { surveyIce, type Survey } from './survey.js';

/** The predicted relative error of the fields at a spacing. */
export type ErrorModel = (spacing: number) => number;

/** The fewest cells along a side of an automatic grid. */
const LEAST_CELLS = 32;
/** The greatest kh of an automatic grid: past it the kernels' fade is no longer resolved. */
const GREATEST_PHASE_STEP = 1.8;
/** The errors, in units of the ice's roughness past π/h − k and of (kh)⁶, fitted over random ice. */
const ROUGHNESS_ERROR = 3;
const SIXTH_ORDER_ERROR = 0.004;

/** The grid of this spacing over a box. A side that the problem gives starts exactly there. */
export function gridOver(box: Box, given: Partial<Box>, spacing: number): Grid {
  const side = (axis: 'x' | 'y'): [from: number, count: number] => {
    const [from, to] = given[axis] ?? [Math.floor(box[axis][0] / spacing) * spacing, box[axis][1]];
    return [from, Math.max(1, Math.ceil((to - from) / spacing - 1e-6)) + 1];
  };
  const [[x0, nx], [y0, ny]] = [side('x'), side('y')];
  return { x0, y0, nx, ny, spacing };
}

/** Rounds down to a spacing that reads well: 28, 4.2, 12.5. */
function rounded(spacing: number): number {
  const decade = 10 ** Math.floor(Math.log10(spacing));
  const unit = decade * (spacing < 2.5 * decade ? 0.05 : 0.1);
  return Number((Math.floor(spacing / unit + 1e-9) * unit).toPrecision(3));
}

/** The greatest spacing, up to `start`, whose predicted error is within `target`. */
export function spacingFor(model: ErrorModel, target: number, start: number): number {
  let spacing = start;
  while (model(spacing) > target && spacing > start / 1e6) spacing *= 0.99;
  return rounded(spacing);
}

function errorModel({ problem, physics }: Scene, loads: readonly Load[], survey: Survey): ErrorModel {
  const { wavenumber, contrast } = survey;
  // The shortest waves fill only the thinnest spots, and the paper's rule errs over the whole ice.
  const meanWavenumber = Math.sqrt(wavenumber * abs(physics.wavenumber));
  return (spacing) => {
    const top = Math.PI / spacing;
    // The plate damps what lies past the grid's reach: as ξ⁻² for a change of stiffness, ξ⁻⁴ for a load.
    const damping = Math.min(1, (wavenumber / top) ** 2);
    const spectralError = (reach: number): number =>
      ROUGHNESS_ERROR * damping * survey.roughness(reach - wavenumber) +
      Math.max(0, ...loads.map((load) => load.spectrum(reach))) * damping;
    if (problem.solver.quadrature === 'spectral') return spectralError(top);
    const strength = loads.length > 0 ? 1 : Math.min(1, 2 * contrast);
    return spectralError(0.8 * top) + SIXTH_ORDER_ERROR * strength * (meanWavenumber * spacing) ** 6;
  };
}

export interface GridChoice {
  readonly grid: Grid;
  /** Where the spacing is automatic. */
  readonly model?: ErrorModel;
}

/** Chooses what the problem leaves open of the grid. `checkSize` sees each grid before it is sampled. */
export function chooseGrid(
  scene: Scene,
  loads: readonly Load[],
  pool: ThreadPool,
  checkSize: (grid: Grid) => void,
): GridChoice {
  const { grid: given, solver } = scene.problem;
  const box = neededBox(scene, loads);
  const checked = (spacing: number, sides: Partial<Box>): Grid => {
    const grid = gridOver(box, sides, spacing);
    checkSize(grid);
    return grid;
  };
  if (given.spacing !== undefined) {
    const grid = checked(given.spacing, given);
    refuseThinIce(scene.ice, grid);
    return { grid };
  }

  const length = ([from, to]: Interval): number => to - from;
  const widest = Math.min(length(given.x ?? box.x), length(given.y ?? box.y)) / LEAST_CELLS;
  const waveLimit = (wavenumber: number): number => Math.min(widest, GREATEST_PHASE_STEP / wavenumber);
  checked(waveLimit(abs(scene.physics.wavenumber)), given);
  let step = Math.min(widest, Math.PI / scene.ice.shape.bandwidth(Math.max(solver.accuracy, 1e-4)));
  refuseThinIce(scene.ice, checked(step, given));
  for (;;) {
    const survey = surveyIce(scene, checked(step, given), pool);
    const model = errorModel(scene, loads, survey);
    const spacing = spacingFor(model, solver.accuracy, waveLimit(survey.wavenumber));
    // The survey serves once it has seen the wavenumbers that matter, or has found nothing there.
    const seen = (0.9 * Math.PI) / step;
    const enough =
      seen > Math.PI / spacing - survey.wavenumber || survey.roughness(seen) < solver.accuracy / 10;
    if (enough) return { grid: checked(spacing, given), model };
    step /= 1.5;
  }
}

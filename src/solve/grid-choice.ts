import type { ThreadPool } from '../../host/cpu/threads.js';
import { abs } from '../../host/math/complex.js';
import type { Box, Grid } from '../grid.js';
import { checkCoverage, neededBox } from './coverage.js';
import type { Load } from './excitation.js';
import { refuseUnphysicalIce } from './material.js';
import type { Scene } from './scene.js';
import { surveyIce, type Survey } from './survey.js';
import { bandwidthOf } from './variations.js';

/** The predicted relative error of the fields at a spacing, under these loads. */
export type ErrorModel = (spacing: number, loads: readonly Load[]) => number;

/** The fewest cells along a side of an automatic grid. */
const LEAST_CELLS = 32;
/** The greatest kh of an automatic grid: past it the kernels' fade is no longer resolved. */
const GREATEST_PHASE_STEP = 1.8;
/** The model's terms, fitted to the true errors over random ice, which scatter about them by a factor of e. */
const TRUNCATION_ERROR = 0.45;
const [ALIASING_ERROR, ALIASING_REACH] = [17, 1.6];
const LOAD_ERROR = 0.7;
const SIXTH_ORDER_ERROR = 0.004;
/** A finer grid costs less than a second solve, so the model allows for that scatter. */
const SAFETY = 7;
/** The ice's spectrum is extrapolated to at most this multiple of the survey's π/h. */
const EXTRAPOLATION = 1.1;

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
export function spacingFor(errorAt: (spacing: number) => number, target: number, start: number): number {
  let spacing = start;
  while (errorAt(spacing) > target && spacing > start / 1e6) spacing *= 0.99;
  return rounded(spacing);
}

function errorModel({ problem, physics }: Scene, survey: Survey): ErrorModel {
  const { wavenumber, contrast } = survey;
  // The shortest waves fill only the thinnest spots, and the paper's rule errs over the whole ice.
  const meanWavenumber = Math.sqrt(wavenumber * abs(physics.wavenumber));
  // Under a load the ice bends over its flexural length (α/ρg)^¼, however long the waves.
  const { density, gravity } = problem.water;
  const bending = Math.max(wavenumber, ((density * gravity) / physics.medium.alpha) ** 0.25);
  const spectralError = (top: number, loads: readonly Load[]): number => {
    // The wave shifts the ice's spectrum by k, and what passes π/h is lost.
    const truncation = Math.sqrt(wavenumber / top) * survey.roughness(top - wavenumber);
    // What nears 2π/h is taken for long waves, which the plate magnifies.
    const aliasing = survey.roughness(ALIASING_REACH * top);
    const load = Math.min(1, bending / top) ** 2 * Math.max(0, ...loads.map((each) => each.spectrum(top)));
    return SAFETY * (TRUNCATION_ERROR * truncation + ALIASING_ERROR * aliasing + LOAD_ERROR * load);
  };
  return (spacing, loads) => {
    const top = Math.PI / spacing;
    if (problem.solver.quadrature === 'spectral') return spectralError(top, loads);
    const strength = loads.length > 0 ? 1 : Math.min(1, 2 * contrast);
    return spectralError(0.8 * top, loads) + SIXTH_ORDER_ERROR * strength * (meanWavenumber * spacing) ** 6;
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
    refuseUnphysicalIce(scene, grid);
    return { grid };
  }

  const widestOver = ({ x, y }: Box): number => Math.min(x[1] - x[0], y[1] - y[0]) / LEAST_CELLS;
  const widest = widestOver({ x: given.x ?? box.x, y: given.y ?? box.y });
  const waveLimit = (wavenumber: number): number => Math.min(widest, GREATEST_PHASE_STEP / wavenumber);
  checkCoverage(scene, loads, checked(waveLimit(abs(scene.physics.wavenumber)), given));

  // The survey takes the ice alone and whole: a given edge that cut it would look like roughness.
  const iceBox = neededBox(scene, []);
  const bandwidth = bandwidthOf(scene, Math.max(solver.accuracy, 1e-6), 1e-3 * solver.accuracy);
  let step = Math.min(widestOver(iceBox), Math.PI / bandwidth);
  for (;;) {
    const grid = gridOver(iceBox, {}, step);
    checkSize(grid);
    const survey = surveyIce(scene, grid, pool);
    const model = errorModel(scene, survey);
    const spacing = spacingFor((each) => model(each, loads), solver.accuracy, waveLimit(survey.wavenumber));
    // The survey serves once it has seen the wavenumbers that matter, or has found nothing there.
    const [seen, needed] = [(EXTRAPOLATION * Math.PI) / step, Math.PI / spacing - survey.wavenumber];
    if (seen > needed || survey.roughness(seen) < solver.accuracy / (10 * SAFETY))
      return { grid: checked(spacing, given), model };
    step = Math.min(step / 1.25, Math.max(step / 2, Math.PI / needed));
  }
}

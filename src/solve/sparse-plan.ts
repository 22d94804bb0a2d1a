import { coefficientsOf } from '../../host/coefficients.js';
import type { Equation } from '../../host/equation.js';
import { abs } from '../../host/math/complex.js';
import { assemble } from '../../host/sparse/assemble.js';
import type { SparsePlan } from '../../host/sparse/plan.js';
import { axisTransfers } from '../../host/sparse/transfer.js';
import type { Grid } from '../grid.js';
import { sampleContrast, type Plate } from './material.js';
import type { Scene } from './scene.js';
import { wavenumberRange } from './survey.js';

/** Where the matrix S of the sparse preconditioner lies on a grid. */
export interface SparseLayout {
  /** The size of S's lattice, with its absorbing layer. */
  readonly nx: number;
  readonly ny: number;
  /** 2 for 5×5 stencils, 3 for 7×7. */
  readonly reach: number;
  /** Its spacing over the grid's. */
  readonly ratio: number;
  /** The nodes across the absorbing layer. */
  readonly layer: number;
  /** The grid's column and row at the first node inside the layer. */
  readonly start: readonly [number, number];
}

/** The most that a coarse cell may span: of the shortest wave's phase, of log α, and of the ice's own phase. */
const PHASE_STEP = 2.2;
const RIGIDITY_STEP = 1.1;
const ROUGHNESS_STEP = 1.3;
/** 5×5 stencils miss the speed of waves with less phase a cell than this, which tells above this mean contrast. */
const LONG_WAVE_STEP = 0.6;
const STRONG_CONTRAST = 0.3;
/** A lattice less coarse than this saves less than its transfers cost. */
const LEAST_RATIO = 1.1;
/** The absorbing layer's width in wavelengths, and its bounds in nodes. */
const LAYER_WAVELENGTHS = 1.5;
const THINNEST_LAYER = 8;
const THICKEST_LAYER = 40;
/** Ice within this share of the background's thickness is left out at the edges. */
const FAINT = 0.001;
/** How much coarser the layouts for short memory are, and how much finer a stronger one is. */
const ECONOMIES = [1, 1.15, 1.3];
const REFINEMENT = 1.3;

interface Outline {
  /** The first and the last column, and row, where the ice varies. */
  readonly columns: readonly [number, number];
  readonly rows: readonly [number, number];
  /** The greatest slope of log α, a cell. */
  readonly steepness: number;
  /** The typical wavenumber of the thickness's curvature, in radians a cell. */
  readonly roughness: number;
  /** The mean of |log(α/α0)| over those columns and rows. */
  readonly contrast: number;
}

function outlineOf({ ice, physics }: Scene, { nx, ny }: Grid, { thickness, excess }: Plate): Outline {
  const { restoring } = physics;
  const loading = (node: number): number =>
    excess ? Math.hypot(excess[2 * node], excess[2 * node + 1]) / restoring : 0;
  let [left, right, bottom, top] = [nx, 0, ny, 0];
  let [steepest, seconds, fourths, logarithms] = [0, 0, 0, 0];
  const strides = [1, nx];
  for (let j = 0, node = 0; j < ny; j++) {
    for (let i = 0; i < nx; i++, node++) {
      const here = thickness[node];
      if (Math.abs(here - ice.background) < FAINT * ice.background && loading(node) < FAINT) continue;
      left = Math.min(left, i);
      right = Math.max(right, i);
      bottom = Math.min(bottom, j);
      top = j;
      logarithms += Math.abs(Math.log(here / ice.background));
      if (i < 2 || j < 2 || i >= nx - 2 || j >= ny - 2) continue;
      let slope = 0;
      for (const stride of strides) {
        const second = thickness[node - stride] + thickness[node + stride] - 2 * here;
        const wide = thickness[node - 2 * stride] + thickness[node + 2 * stride] - 2 * here;
        slope += ((thickness[node + stride] - thickness[node - stride]) / (2 * here)) ** 2;
        seconds += second ** 2;
        fourths += (wide - 4 * second) ** 2;
      }
      steepest = Math.max(steepest, slope);
    }
  }
  if (left > right)
    return { columns: [0, nx - 1], rows: [0, ny - 1], steepness: 0, roughness: 0, contrast: 0 };
  return {
    columns: [left, right],
    rows: [bottom, top],
    steepness: 3 * Math.sqrt(steepest),
    roughness: seconds > 0 ? (fourths / seconds) ** (1 / 4) : 0,
    contrast: (3 * logarithms) / ((right - left + 1) * (top - bottom + 1)),
  };
}

function layoutOf(
  { physics }: Scene,
  grid: Grid,
  { columns, rows }: Outline,
  coarsening: number,
  reach: number,
): SparseLayout {
  const ratio = coarsening < LEAST_RATIO ? 1 : coarsening;
  const [nx, ny] = [columns, rows].map(([from, to]) => Math.floor((to - from) / ratio) + 1);
  const wavelength = (2 * Math.PI) / (abs(physics.wavenumber) * ratio * grid.spacing);
  // Ice much smaller than a wavelength sends out few kinds of wave, and each reflected kind costs one step.
  const width = Math.min(LAYER_WAVELENGTHS * wavelength, THICKEST_LAYER, Math.max(nx, ny) / 2);
  const layer = Math.ceil(Math.max(THINNEST_LAYER, width));
  return { nx: nx + 2 * layer, ny: ny + 2 * layer, reach, ratio, layer, start: [columns[0], rows[0]] };
}

/** The lattices worth trying: the quickest in all first, then smaller ones for short memory. */
export function sparseLayouts(scene: Scene, grid: Grid, plate: Plate): SparseLayout[] {
  const outline = outlineOf(scene, grid, plate);
  const [leastStep, phaseStep] = wavenumberRange(scene, plate.thickness, plate.excess).map(
    (k) => k * grid.spacing,
  );
  // A slope widens the wave's spectrum, so the two share one allowance.
  const demand = Math.hypot(phaseStep / PHASE_STEP, outline.steepness / RIGIDITY_STEP);
  const ratio = Math.max(1, Math.min(1 / demand, ROUGHNESS_STEP / outline.roughness));
  const layouts = ECONOMIES.map((economy) => layoutOf(scene, grid, outline, economy * ratio, 2));
  const narrow = layouts.filter(
    ({ nx, ny }, i) => i === 0 || nx * ny < layouts[i - 1].nx * layouts[i - 1].ny,
  );
  const needsWide = leastStep * ratio < LONG_WAVE_STEP && outline.contrast > STRONG_CONTRAST;
  return needsWide ? [{ ...narrow[0], reach: 3 }, ...narrow] : narrow;
}

/** A finer layout with wider stencils, to recover with after a stall. None is stronger than the grid's own. */
export function strongerLayout(
  scene: Scene,
  grid: Grid,
  plate: Plate,
  { ratio, reach }: SparseLayout,
): SparseLayout | undefined {
  if (ratio === 1 && reach === 3) return undefined;
  return layoutOf(scene, grid, outlineOf(scene, grid, plate), ratio / REFINEMENT, 3);
}

/** The sparse preconditioner of the scene's equation on a grid. */
export function sparsePlan(scene: Scene, grid: Grid, equation: Equation, layout: SparseLayout): SparsePlan {
  const { problem, physics } = scene;
  const { ratio, layer, start } = layout;
  const inner = {
    x0: grid.x0 + start[0] * grid.spacing,
    y0: grid.y0 + start[1] * grid.spacing,
    nx: layout.nx - 2 * layer,
    ny: layout.ny - 2 * layer,
    spacing: ratio * grid.spacing,
  };
  const contrast = sampleContrast(scene, inner);
  const coefficients = coefficientsOf(contrast, physics.medium, problem.ice.poissonRatio);
  const x = axisTransfers({ fineCount: equation.lattice.nx, count: inner.nx, layer, start: start[0], ratio });
  const y = axisTransfers({ fineCount: equation.lattice.ny, count: inner.ny, layer, start: start[1], ratio });
  return {
    ...assemble(physics.medium, inner, coefficients, layout),
    down: { x: x.down, y: y.down },
    up: { x: x.up, y: y.up },
  };
}

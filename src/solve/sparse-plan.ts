import { coefficientsOf } from '../../host/coefficients.js';
import type { Equation } from '../../host/equation.js';
import { abs } from '../../host/math/complex.js';
import { assemble } from '../../host/sparse/assemble.js';
import type { SparsePlan } from '../../host/sparse/plan.js';
import { axisTransfers } from '../../host/sparse/transfer.js';
import type { Grid } from '../grid.js';
import { sampleIce, type Scene } from './scene.js';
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

const PHASE_STEP = 1.8;
const RIGIDITY_STEP = 0.8;
const LAYER_WAVELENGTHS = 2;
const FAINT = 0.001;
const REACH = 2;

interface Outline {
  /** The first and last column, and row, where the ice varies. */
  readonly columns: readonly [number, number];
  readonly rows: readonly [number, number];
  /** The greatest change of log α from node to node. */
  readonly steepness: number;
}

function outlineOf({ ice }: Scene, { nx, ny }: Grid, thickness: Float64Array): Outline {
  let [left, right, bottom, top, steepest] = [nx - 1, 0, ny - 1, 0, 0];
  for (let j = 0, node = 0; j < ny; j++) {
    for (let i = 0; i < nx; i++, node++) {
      const here = thickness[node];
      if (Math.abs(here - ice.background) < FAINT * ice.background) continue;
      left = Math.min(left, i);
      right = Math.max(right, i);
      bottom = Math.min(bottom, j);
      top = j;
      if (i > 0 && j > 0) {
        const slope = ((here - thickness[node - 1]) ** 2 + (here - thickness[node - nx]) ** 2) / here ** 2;
        steepest = Math.max(steepest, slope);
      }
    }
  }
  if (left > right) return { columns: [0, nx - 1], rows: [0, ny - 1], steepness: 0 };
  return { columns: [left, right], rows: [bottom, top], steepness: 3 * Math.sqrt(steepest) };
}

function layoutOf(
  { physics }: Scene,
  grid: Grid,
  { columns, rows }: Outline,
  ratio: number,
  reach: number,
): SparseLayout {
  const [nx, ny] = [columns, rows].map(([from, to]) => Math.floor((to - from) / ratio) + 1);
  const wavelength = (2 * Math.PI) / (abs(physics.wavenumber) * ratio * grid.spacing);
  const layer = Math.ceil(Math.max(8, Math.min(LAYER_WAVELENGTHS * wavelength, 40)));
  return { nx: nx + 2 * layer, ny: ny + 2 * layer, reach, ratio, layer, start: [columns[0], rows[0]] };
}

/** The lattices worth trying: the quickest in all first, then smaller ones for short memory. */
export function sparseLayouts(scene: Scene, grid: Grid, thickness: Float64Array): SparseLayout[] {
  const outline = outlineOf(scene, grid, thickness);
  const phaseStep = wavenumberRange(scene, thickness)[1] * grid.spacing;
  const ratio = Math.max(1, Math.min(PHASE_STEP / phaseStep, RIGIDITY_STEP / outline.steepness));
  return [layoutOf(scene, grid, outline, ratio, REACH), layoutOf(scene, grid, outline, ratio, 2)];
}

/** A finer or wider layout to recover with after a stall, if there is one. */
export function strongerLayout(
  scene: Scene,
  grid: Grid,
  thickness: Float64Array,
  { ratio, reach }: SparseLayout,
): SparseLayout | undefined {
  if (ratio === 1 && reach === 3) return undefined;
  return layoutOf(scene, grid, outlineOf(scene, grid, thickness), Math.max(1, ratio / 1.4), 3);
}

/** The sparse preconditioner of the scene's equation on a grid. */
export function sparsePlan(scene: Scene, grid: Grid, equation: Equation, layout: SparseLayout): SparsePlan {
  const { problem, ice, physics } = scene;
  const { ratio, layer, start } = layout;
  const inner = {
    x0: grid.x0 + start[0] * grid.spacing,
    y0: grid.y0 + start[1] * grid.spacing,
    nx: layout.nx - 2 * layer,
    ny: layout.ny - 2 * layer,
    spacing: ratio * grid.spacing,
  };
  const contrast = physics.contrastOf(sampleIce(ice, inner).jet);
  const coefficients = coefficientsOf(contrast, physics.medium, problem.ice.poissonRatio);
  const x = axisTransfers({ fineCount: equation.lattice.nx, count: inner.nx, layer, start: start[0], ratio });
  const y = axisTransfers({ fineCount: equation.lattice.ny, count: inner.ny, layer, start: start[1], ratio });
  return {
    ...assemble(physics.medium, inner, coefficients, layout),
    down: { x: x.down, y: y.down },
    up: { x: x.up, y: y.up },
  };
}

import { coefficientsOf } from '../../host/coefficients.js';
import type { ThreadPool } from '../../host/cpu/threads.js';
import type { Equation, Lattice, Medium, Multipliers } from '../../host/equation.js';
import { spectralMultipliers } from '../../host/kernels/spectral.js';
import { zetaMultipliers } from '../../host/kernels/zeta.js';
import { InputError } from '../errors.js';
import type { Grid } from '../grid.js';
import type { Ice } from '../ice/ice.js';
import { zeroJet, type Jet } from '../ice/shape.js';
import type { CheckedProblem } from '../problem/schema.js';
import type { Physics } from './physics.js';

/** A problem with its ice loaded: all that is known before a grid is chosen. */
export interface Scene {
  readonly problem: CheckedProblem;
  readonly ice: Ice;
  readonly physics: Physics;
}

const QUADRATURES: Record<string, (medium: Medium, lattice: Lattice, pool?: ThreadPool) => Multipliers> = {
  zeta: zetaMultipliers,
  spectral: spectralMultipliers,
};

/** Ice under this share of the background thickness counts as none. */
const THINNEST = 1e-6;
const ZOOMS = 10;

/** H − H0 with its derivatives, H, and where H is least. Refuses ice that is not thicker than zero. */
export function sampleIce(
  ice: Ice,
  grid: Grid,
): { jet: Jet; thickness: Float64Array; thinnest: [number, number] } {
  const jet = zeroJet(grid);
  ice.shape.addTo(jet, grid);
  const thickness = new Float64Array(jet.value.length);
  let least = 0;
  for (let i = 0; i < thickness.length; i++) {
    thickness[i] = ice.background + jet.value[i];
    if (thickness[i] < thickness[least]) least = i;
  }
  const x = grid.x0 + (least % grid.nx) * grid.spacing;
  const y = grid.y0 + Math.floor(least / grid.nx) * grid.spacing;
  if (!(thickness[least] > THINNEST * ice.background)) {
    const [value, ...place] = [thickness[least].toFixed(3), x.toFixed(1), y.toFixed(1)].map(Number);
    throw new InputError(
      `The ice's thickness falls to ${value} m near (${place.join(', ')}), and the model needs it above zero ` +
        'everywhere. Raise ice.thickness, or make the features there shallower.',
    );
  }
  return { jet, thickness, thinnest: [x, y] };
}

/** The ice at a grid's nodes. */
export interface Material {
  /** H, in m. */
  readonly thickness: Float64Array;
  /** E, in Pa. */
  readonly youngsModulus: Float64Array;
  /** The whole α, with its derivatives. */
  readonly alpha: Jet;
  /** The whole β, complex. */
  readonly beta: Float64Array;
}

export function sampleMaterial({ problem, ice, physics }: Scene, grid: Grid): Material {
  const { jet, thickness } = sampleIce(ice, grid);
  const { alpha, beta } = physics.contrastOf(jet);
  for (let i = 0; i < thickness.length; i++) {
    alpha.value[i] += physics.medium.alpha;
    beta[2 * i] += physics.medium.beta.re;
    beta[2 * i + 1] += physics.medium.beta.im;
  }
  return { thickness, youngsModulus: thickness.map(() => problem.ice.youngsModulus), alpha, beta };
}

/** Closes in on the thinnest node, since the thickness may reach zero between nodes. */
export function refuseThinIce(ice: Ice, grid: Grid): void {
  for (let zoom = 0, view = grid; zoom <= ZOOMS; zoom++) {
    const [x, y] = sampleIce(ice, view).thinnest;
    view = { x0: x - view.spacing, y0: y - view.spacing, nx: 7, ny: 7, spacing: view.spacing / 3 };
  }
}

/** The scene's discrete equation on a grid, and the thickness at its nodes. */
export function discretise(
  { problem, ice, physics }: Scene,
  grid: Grid,
  pool?: ThreadPool,
): Equation & { thickness: Float64Array } {
  const { jet, thickness } = sampleIce(ice, grid);
  return {
    lattice: grid,
    coefficients: coefficientsOf(physics.contrastOf(jet), physics.medium, problem.ice.poissonRatio),
    multipliers: QUADRATURES[problem.solver.quadrature](physics.medium, grid, pool),
    thickness,
  };
}

import { coefficientsOf } from '../../host/coefficients.js';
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

const QUADRATURES: Record<string, (medium: Medium, lattice: Lattice) => Multipliers> = {
  zeta: zetaMultipliers,
  spectral: spectralMultipliers,
};

/** H − H0 with its derivatives, and H. Refuses ice that is not thicker than zero. */
export function sampleIce(ice: Ice, grid: Grid): { jet: Jet; thickness: Float64Array } {
  const jet = zeroJet(grid);
  ice.shape.addTo(jet, grid);
  const thickness = new Float64Array(jet.value.length);
  let thinnest = 0;
  for (let i = 0; i < thickness.length; i++) {
    thickness[i] = ice.background + jet.value[i];
    if (thickness[i] < thickness[thinnest]) thinnest = i;
  }
  if (!(thickness[thinnest] > 0)) {
    const x = grid.x0 + (thinnest % grid.nx) * grid.spacing;
    const y = grid.y0 + Math.floor(thinnest / grid.nx) * grid.spacing;
    throw thinIceError(thickness[thinnest], x, y);
  }
  return { jet, thickness };
}

export function thinIceError(thickness: number, x: number, y: number): InputError {
  const [value, ...place] = [thickness.toPrecision(3), x.toFixed(1), y.toFixed(1)].map(Number);
  return new InputError(
    `The ice's thickness falls to ${value} m near (${place.join(', ')}), and the model needs it above zero ` +
      'everywhere. Raise ice.thickness, or make the features there shallower.',
  );
}

/** The scene's discrete equation on a grid, and the thickness at its nodes. */
export function discretise(
  { problem, ice, physics }: Scene,
  grid: Grid,
): Equation & { thickness: Float64Array } {
  const { jet, thickness } = sampleIce(ice, grid);
  return {
    lattice: grid,
    coefficients: coefficientsOf(physics.contrastOf(jet), physics.medium, problem.ice.poissonRatio),
    multipliers: QUADRATURES[problem.solver.quadrature](physics.medium, grid),
    thickness,
  };
}

import { coefficientsOf } from '../../host/coefficients.js';
import type { ThreadPool } from '../../host/cpu/threads.js';
import type { Equation, Lattice, Medium, Multipliers } from '../../host/equation.js';
import { spectralMultipliers } from '../../host/kernels/spectral.js';
import { zetaMultipliers } from '../../host/kernels/zeta.js';
import type { Grid } from '../grid.js';
import type { Ice } from '../ice/ice.js';
import type { CheckedProblem } from '../problem/schema.js';
import { plateOf, sampleContrast, type Plate } from './material.js';
import type { Physics } from './physics.js';
import type { Variation } from './variations.js';

export { sampleMaterial, type Material } from './material.js';

/** A problem with its ice loaded: all that is known before a grid is chosen. */
export interface Scene {
  readonly problem: CheckedProblem;
  readonly ice: Ice;
  readonly physics: Physics;
  /** The thickness first, then whatever else varies. */
  readonly variations: readonly Variation[];
}

const QUADRATURES: Record<string, (medium: Medium, lattice: Lattice, pool?: ThreadPool) => Multipliers> = {
  zeta: zetaMultipliers,
  spectral: spectralMultipliers,
};

/** A scene's discrete equation on a grid, with the thickness at its nodes. */
export interface Discrete extends Equation {
  readonly scene: Scene;
  readonly thickness: Float64Array;
  readonly plate: Plate;
}

/** `earlier`, on the same grid and with the same quadrature, lends its tables if the background is the same. */
export function discretise(scene: Scene, grid: Grid, pool?: ThreadPool, earlier?: Discrete): Discrete {
  const { problem, physics } = scene;
  const contrast = sampleContrast(scene, grid);
  // The coefficients overwrite the contrast.
  const plate = plateOf(scene, contrast);
  const lends = earlier && JSON.stringify(earlier.scene.physics.medium) === JSON.stringify(physics.medium);
  return {
    scene,
    lattice: grid,
    coefficients: coefficientsOf(contrast, physics.medium, problem.ice.poissonRatio),
    multipliers: lends
      ? earlier.multipliers
      : QUADRATURES[problem.solver.quadrature](physics.medium, grid, pool),
    thickness: contrast.thickness,
    plate,
  };
}

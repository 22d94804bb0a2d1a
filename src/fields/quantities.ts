import { scaleInPlace } from '../../host/math/arrays.js';
import type { Fields } from '../result.js';
import type { WaveJet } from '../solve/excitation.js';
import type { Scene } from '../solve/scene.js';
import { greatestPrincipal } from './principal.js';

/** The plate at some nodes: H in m, and α in N·m. */
export interface Plate {
  readonly thickness: Float64Array;
  readonly rigidity: Float64Array;
}

export type Quantities = Omit<Fields, 'grid' | 'density' | 'scatteredPotential' | 'scatteredVelocity'>;

/** values ·= i · factor, in place. */
function turn(values: Float64Array, factor: number): Float64Array {
  for (let at = 0; at < values.length; at += 2) {
    const re = values[at];
    values[at] = -factor * values[at + 1];
    values[at + 1] = factor * re;
  }
  return values;
}

/** The dynamic pressure −ρ ∂φ/∂t = iωρφ, in Pa. */
export function pressureOf({ physics, problem }: Scene, potential: Float64Array): Float64Array {
  return turn(potential.slice(), physics.omega * problem.water.density);
}

/** The greatest principal value over a cycle of a complex symmetric tensor, at each node. */
function principalOf(xx: Float64Array, yy: Float64Array, xy: Float64Array): Float64Array {
  const result = new Float64Array(xx.length / 2);
  for (let re = 0, im = 1; re < xx.length; re += 2, im += 2) {
    result[re >> 1] = greatestPrincipal(
      (xx[re] + yy[re]) / 2,
      (xx[im] + yy[im]) / 2,
      (xx[re] - yy[re]) / 2,
      (xx[im] - yy[im]) / 2,
      xy[re],
      xy[im],
    );
  }
  return result;
}

/** Everything that follows from the total wave and the plate. Their arrays are overwritten, and become the result's. */
export function quantitiesOf(scene: Scene, jet: WaveJet, { thickness, rigidity }: Plate): Quantities {
  const { omega } = scene.physics;
  const { poissonRatio, breakingStrain } = scene.problem.ice;
  // η = (i/ω) w. The curvatures −∇∇η become the moments in place.
  const [xx, yy, xy] = [jet.wxx, jet.wyy, jet.wxy].map((field) => turn(field, -1 / omega));
  const strain = principalOf(xx, yy, xy);
  for (let at = 0; at < xx.length; at++) {
    const alpha = rigidity[at >> 1];
    const curvature = xx[at];
    xx[at] = alpha * (curvature + poissonRatio * yy[at]);
    yy[at] = alpha * (yy[at] + poissonRatio * curvature);
    xy[at] *= alpha * (1 - poissonRatio);
  }
  const stress = principalOf(xx, yy, xy);
  for (let i = 0; i < strain.length; i++) {
    strain[i] *= thickness[i] / 2;
    stress[i] *= 6 / (thickness[i] * thickness[i]);
  }
  const elevation = turn(jet.w.slice(), 1 / omega);
  return {
    thickness,
    potential: jet.potential,
    velocity: jet.w,
    elevation,
    slopeX: turn(jet.wx, 1 / omega),
    slopeY: turn(jet.wy, 1 / omega),
    acceleration: scaleInPlace(elevation.slice(), -omega * omega),
    pressure: pressureOf(scene, jet.potential),
    momentXX: xx,
    momentYY: yy,
    momentXY: xy,
    strain,
    stress,
    ...(breakingStrain !== undefined && { broken: strain.map((value) => (value > breakingStrain ? 1 : 0)) }),
  };
}

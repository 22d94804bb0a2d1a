// Every way in which the ice departs from its background.
import { complex } from '../../host/math/complex.js';
import { enclose, type Box } from '../grid.js';
import { givenShapes } from '../ice/given.js';
import type { Ice } from '../ice/ice.js';
import type { Shape } from '../ice/shape.js';
import type { Property } from '../problem/types.js';
import type { Physics } from './physics.js';
import type { Scene } from './scene.js';

export type Quantity = Property | 'alpha' | 'betaRe' | 'betaIm';

export interface Variation {
  readonly quantity: Quantity;
  /** The departure from the background. */
  readonly shape: Shape;
  readonly background: number;
  /** A departure of this size changes the waves wholly. */
  readonly scale: number;
  /** What it must stay above, and the words to refuse it with. */
  readonly limit?: { floor: number; name: string; unit: string; fix: string };
}

/** Within this share of its scale, a quantity counts as zero. */
const NEGLIGIBLE = 1e-6;

export function variationsOf(ice: Ice, physics: Physics): Variation[] {
  const { problem, medium, omega } = physics;
  const { youngsModulus, density, damping, alpha, beta } = problem.ice;
  const { accuracy } = problem.solver;
  const buoyancy = problem.water.density * problem.water.gravity;
  const raise = (key: Property): string => `Raise ice.${key}, or make the features there shallower.`;
  const positive = (quantity: Quantity, shape: Shape, background: number, words: string[]): Variation => {
    const [name, unit, fix] = words;
    return {
      quantity,
      shape,
      background,
      scale: background,
      limit: { floor: NEGLIGIBLE * background, name, unit, fix },
    };
  };
  const lossy = (
    quantity: Quantity,
    shape: Shape,
    background: number,
    scale: number,
    words: string[],
  ): Variation => {
    const [name, unit, fix] = words;
    return {
      quantity,
      shape,
      background,
      scale,
      limit: { floor: -NEGLIGIBLE * (scale + background), name, unit, fix },
    };
  };

  const all = [positive('thickness', ice.shape, ice.background, ['thickness', 'm', raise('thickness')])];
  const { materials } = ice;
  if (materials.youngsModulus)
    all.push(
      positive('youngsModulus', materials.youngsModulus, youngsModulus, [
        "Young's modulus",
        'Pa',
        raise('youngsModulus'),
      ]),
    );
  if (materials.density)
    all.push(positive('density', materials.density, density, ['density', 'kg/m³', raise('density')]));
  if (materials.damping)
    all.push(
      lossy('damping', materials.damping, damping, buoyancy / omega, ['damping', 'Pa·s/m', raise('damping')]),
    );
  if (alpha) {
    const [shape] = givenShapes(alpha, {
      name: 'ice.alpha',
      background: complex(medium.alpha),
      isReal: true,
      tolerance: accuracy * medium.alpha,
    });
    all.push(positive('alpha', shape, medium.alpha, ['rigidity', 'N·m', 'Raise ice.alpha there.']));
  }
  if (beta) {
    const [re, im] = givenShapes(beta, {
      name: 'ice.beta',
      background: medium.beta,
      isReal: false,
      tolerance: accuracy * buoyancy,
    });
    all.push(
      { quantity: 'betaRe', shape: re, background: medium.beta.re, scale: buoyancy },
      lossy('betaIm', im, medium.beta.im, buoyancy, [
        'Im β',
        'Pa/m',
        'Raise the imaginary part of ice.beta there.',
      ]),
    );
  }
  return all;
}

/** The box outside which every quantity is within this share of its background. None for uniform ice. */
export function varyingBox({ variations }: Scene, fraction: number): Box | undefined {
  return enclose(variations.map(({ shape, scale }) => shape.support(fraction * scale)));
}

/** The wavenumber past which the spectrum of each quantity that varies by `least` is under `fraction` of its peak. */
export function bandwidthOf({ variations }: Scene, fraction: number, least: number): number {
  const felt = variations.filter(({ shape, scale }) => shape.support(least * scale));
  return Math.max(0, ...felt.map(({ shape }) => shape.bandwidth(fraction)));
}

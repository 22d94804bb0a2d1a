/** A model of the time that a solve takes, in seconds of one CPU core. Only its ratios matter. */
import type { Lattice } from '../../host/equation.js';
import { extent } from '../../host/math/arrays.js';
import { abs } from '../../host/math/complex.js';
import { factorCost } from '../../host/sparse/dissection.js';
import type { Plate } from './material.js';
import type { Scene } from './scene.js';
import type { SparseLayout } from './sparse-plan.js';
import { localWavenumber } from './survey.js';

const OPERATOR_SECONDS_A_NODE = 4e-7;
/** Of orthogonalising against one more vector. */
const BASIS_SECONDS_A_NODE = 5e-9;
const FACTOR_FLOPS = 2.5e10;
const FACTOR_READ_BYTES = 5e9;
const FIT_SECONDS = 0.15;
/** A step's time over the CPU's. Hardware's is a guess, which allows for the restarts that float32 needs. */
const STEP_SCALE = { cpu: 1, software: 10, hardware: 0.3 } as const;
const THICKNESS_BINS = 32;

export type Processor = keyof typeof STEP_SCALE;

const costs = new WeakMap<SparseLayout, ReturnType<typeof factorCost>>();

/** `factorCost` takes milliseconds, and is asked at every step. */
export function costOf(layout: SparseLayout): ReturnType<typeof factorCost> {
  const cost = costs.get(layout) ?? factorCost(layout);
  costs.set(layout, cost);
  return cost;
}

/** The time of `steps` Krylov steps in one cycle, with this sparse preconditioner or the diagonal one. */
export function iterationSeconds(
  processor: Processor,
  { nx, ny }: Lattice,
  steps: number,
  layout?: SparseLayout,
): number {
  const own = nx * ny * (OPERATOR_SECONDS_A_NODE + (BASIS_SECONDS_A_NODE * steps) / 2);
  const preconditioning = layout ? costOf(layout).factorBytes / FACTOR_READ_BYTES : 0;
  return STEP_SCALE[processor] * steps * (own + preconditioning);
}

export const factorSeconds = (layout: SparseLayout): number =>
  FIT_SECONDS + costOf(layout).flops / FACTOR_FLOPS;

/**
 * The steps that GMRES needs with the diagonal preconditioner: a few for each factor of e in thickness, and
 * one for each mode that the ice adds or removes, which by Weyl's law is ∫ |k² − k0²| dA/4π.
 */
export function diagonalSteps(scene: Scene, { spacing }: Lattice, { thickness, excess }: Plate): number {
  const [thinnest, thickest] = extent(thickness);
  if (thinnest === thickest && !excess) return 0;
  const binWidth = (thickest - thinnest) / THICKNESS_BINS || thinnest;
  const { wavenumber, restoring } = scene.physics;
  const background = abs(wavenumber) ** 2;
  const gains = Array.from(
    { length: THICKNESS_BINS + 2 },
    (_, bin) => localWavenumber(scene, thinnest + bin * binWidth) ** 2 - background,
  );
  let sum = 0;
  for (const value of thickness) {
    const position = (value - thinnest) / binWidth;
    const bin = Math.floor(position);
    sum += Math.abs(gains[bin] + (position - bin) * (gains[bin + 1] - gains[bin]));
  }
  // Where bending rules, k⁴ grows in step with β.
  for (let at = 0; excess && at < excess.length; at += 2)
    sum += background * (Math.sqrt(1 + Math.hypot(excess[at], excess[at + 1]) / restoring) - 1);
  return 12 + 20 * Math.log(thickest / thinnest) + (sum * spacing ** 2) / (4 * Math.PI);
}

// The ice's properties at a grid's nodes, and the α and β that they make.
import type { Contrast } from '../../host/coefficients.js';
import { InputError } from '../errors.js';
import type { Grid } from '../grid.js';
import { zeroJet, type Jet } from '../ice/shape.js';
import type { Scene } from './scene.js';
import type { Quantity, Variation } from './variations.js';

const ZOOMS = 10;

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

/** The ice as the choice of a grid or a preconditioner sees it. */
export interface Plate {
  /** The thickness of the background's material that is as stiff, in m. */
  readonly thickness: Float64Array;
  /** β less that of such ice, complex. Absent where only the thickness varies. */
  readonly excess?: Float64Array;
}

/** A quantity's departure from its background, and where it is least. Refuses unphysical values. */
function sample({ shape, background, limit }: Variation, grid: Grid): { jet: Jet; x: number; y: number } {
  const jet = zeroJet(grid);
  shape.addTo(jet, grid);
  let least = 0;
  for (let i = 1; i < jet.value.length; i++) if (jet.value[i] < jet.value[least]) least = i;
  const x = grid.x0 + (least % grid.nx) * grid.spacing;
  const y = grid.y0 + Math.floor(least / grid.nx) * grid.spacing;
  const lowest = background + jet.value[least];
  if (limit && !(lowest > limit.floor)) {
    const [value, ...place] = [lowest.toFixed(3), x.toFixed(1), y.toFixed(1)].map(Number);
    throw new InputError(
      `The ice's ${limit.name} falls to ${value} ${limit.unit} near (${place.join(', ')}), and the model needs it ` +
        `${limit.floor > 0 ? 'above zero' : 'at or above zero'} everywhere. ${limit.fix}`,
    );
  }
  return { jet, x, y };
}

/** As `sample`, and closes in on the least node, since the quantity may pass zero between nodes. */
function sampleClosely(variation: Variation, grid: Grid): { jet: Jet } {
  const whole = sample(variation, grid);
  for (let zoom = 0, { x, y } = whole, { spacing } = grid; zoom <= ZOOMS; zoom++, spacing /= 3)
    ({ x, y } = sample(variation, { x0: x - spacing, y0: y - spacing, nx: 7, ny: 7, spacing: spacing / 3 }));
  return whole;
}

export function refuseUnphysicalIce({ variations }: Scene, grid: Grid): void {
  for (const variation of variations) sampleClosely(variation, grid);
}

/** Turns α − α0 at the background's modulus, in place, into that at E = E0 + `modulus`, by Leibniz's rule. */
function stiffen(
  { value, dx, dy, dxx, dxy, dyy }: Jet,
  alpha0: number,
  modulus: Jet,
  modulus0: number,
): void {
  for (let i = 0; i < value.length; i++) {
    const whole = (alpha0 + value[i]) / modulus0;
    const ratio = 1 + modulus.value[i] / modulus0;
    const ex = modulus.dx[i] / modulus0;
    const ey = modulus.dy[i] / modulus0;
    dxx[i] = ratio * dxx[i] + 2 * ex * dx[i] + whole * modulus.dxx[i];
    dxy[i] = ratio * dxy[i] + ex * dy[i] + ey * dx[i] + whole * modulus.dxy[i];
    dyy[i] = ratio * dyy[i] + 2 * ey * dy[i] + whole * modulus.dyy[i];
    dx[i] = ratio * dx[i] + whole * modulus.dx[i];
    dy[i] = ratio * dy[i] + whole * modulus.dy[i];
    value[i] += whole * modulus.value[i];
  }
}

/** α − α0 and β − β0, with H, and E − E0 where it varies. With `closely`, it looks between the nodes too. */
export function sampleContrast(
  { problem, physics, variations }: Scene,
  grid: Grid,
  closely = false,
): Contrast & { thickness: Float64Array; modulus?: Float64Array } {
  const jetOf = (quantity: Quantity): Jet | undefined => {
    const variation = variations.find((each) => each.quantity === quantity);
    return variation && (closely ? sampleClosely : sample)(variation, grid).jet;
  };
  const jet = jetOf('thickness') ?? zeroJet(grid);
  const thickness = jet.value.map((value) => physics.thickness + value);
  const { alpha, beta } = physics.contrastOf(jet);
  const modulus = jetOf('youngsModulus');
  if (modulus) stiffen(alpha, physics.medium.alpha, modulus, problem.ice.youngsModulus);
  const { omega } = physics;
  jetOf('density')?.value.forEach((value, i) => (beta[2 * i] += value * thickness[i] * omega ** 2));
  jetOf('damping')?.value.forEach((value, i) => (beta[2 * i + 1] += value * omega));
  jetOf('betaRe')?.value.forEach((value, i) => (beta[2 * i] = value));
  jetOf('betaIm')?.value.forEach((value, i) => (beta[2 * i + 1] = value));
  return { alpha: jetOf('alpha') ?? alpha, beta, thickness, modulus: modulus?.value };
}

export function sampleMaterial(scene: Scene, grid: Grid): Material {
  const { alpha, beta, thickness, modulus } = sampleContrast(scene, grid);
  const { medium } = scene.physics;
  const youngsModulus = new Float64Array(thickness.length).fill(scene.problem.ice.youngsModulus);
  for (let i = 0; i < thickness.length; i++) {
    alpha.value[i] += medium.alpha;
    beta[2 * i] += medium.beta.re;
    beta[2 * i + 1] += medium.beta.im;
    if (modulus) youngsModulus[i] += modulus[i];
  }
  return { thickness, youngsModulus, alpha, beta };
}

export function plateOf(
  { problem, physics, variations }: Scene,
  { alpha, beta, thickness }: Contrast & { thickness: Float64Array },
): Plate {
  if (variations.every(({ quantity }) => quantity === 'thickness')) return { thickness };
  const equivalent = alpha.value.map(
    (value) => physics.thickness * Math.cbrt(1 + value / physics.medium.alpha),
  );
  const inertia = problem.ice.density * physics.omega ** 2;
  const excess = beta.slice();
  equivalent.forEach((value, i) => (excess[2 * i] -= inertia * (value - physics.thickness)));
  return { thickness: equivalent, excess };
}

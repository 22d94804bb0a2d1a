import type { Lattice } from './equation.js';
import { addScaled, peakMagnitude } from './math/arrays.js';
import { norm } from './math/complex.js';

/** Central differences reach this many nodes each way, and have twice this order. */
const REACH = 6;
/** Nodes along each edge that go unchecked, since differences are taken twice. */
export const MARGIN = 2 * REACH;

/** A plate and a field on it, in any consistent units. All the arrays but `alpha` are complex. */
export interface PlateState {
  readonly lattice: Lattice;
  /** α, not its departure from the background. */
  readonly alpha: Float64Array;
  readonly beta: Float64Array;
  readonly gamma: number;
  readonly poissonRatio: number;
  /** The total φ. */
  readonly potential: Float64Array;
  /** The total w = ∂φ/∂z. */
  readonly velocity: Float64Array;
  /** The load f. An incident wave has none. */
  readonly forcing?: Float64Array;
  /** Nodes to leave unchecked, by index. If that is all of them, the residual is NaN. */
  readonly skips?: (node: number) => boolean;
}

/** Over the nodes checked, relative to the largest of the equation's four terms among them. */
export interface PlateResidual {
  readonly max: number;
  readonly rms: number;
}

/** The first or second derivative of a complex field. Only nodes REACH or more from the edges hold it. */
function difference(field: Float64Array, lattice: Lattice, axis: 'x' | 'y', order: 1 | 2): Float64Array {
  const stride = axis === 'x' ? 2 : 2 * lattice.nx;
  const result = new Float64Array(field.length);
  // (−1)^(k+1) m!²/((m − k)! (m + k)!), with m = REACH.
  let ratio = -1;
  for (let k = 1; k <= REACH; k++) {
    ratio *= (k - 1 - REACH) / (REACH + k);
    const weight = (order * ratio) / (k * lattice.spacing) ** order;
    for (let i = REACH * stride; i < field.length - REACH * stride; i++) {
      const ahead = field[i + k * stride] - field[i];
      const behind = field[i - k * stride] - field[i];
      result[i] += weight * (order === 1 ? ahead - behind : ahead + behind);
    }
  }
  return result;
}

/** ∂xx α(w_xx + ν w_yy) + ∂yy α(w_yy + ν w_xx) + 2(1 − ν) ∂xy α w_xy, which needs no derivative of α. */
function bendingForce({ lattice, alpha, poissonRatio, velocity }: PlateState): Float64Array {
  const second = (field: Float64Array, axis: 'x' | 'y'): Float64Array => difference(field, lattice, axis, 2);
  const mixed = (field: Float64Array): Float64Array =>
    difference(difference(field, lattice, 'x', 1), lattice, 'y', 1);
  const [xx, yy, xy] = [second(velocity, 'x'), second(velocity, 'y'), mixed(velocity)];
  for (let i = 0; i < xx.length; i++) {
    const rigidity = alpha[i >> 1];
    const curvature = xx[i];
    xx[i] = rigidity * (curvature + poissonRatio * yy[i]);
    yy[i] = rigidity * (yy[i] + poissonRatio * curvature);
    xy[i] *= rigidity;
  }
  return addScaled(addScaled(second(xx, 'x'), second(yy, 'y')), mixed(xy), 2 * (1 - poissonRatio));
}

function product(a: Float64Array, b: Float64Array): Float64Array {
  const result = new Float64Array(a.length);
  for (let i = 0; i < a.length; i += 2) {
    result[i] = a[i] * b[i] - a[i + 1] * b[i + 1];
    result[i + 1] = a[i] * b[i + 1] + a[i + 1] * b[i];
  }
  return result;
}

function checkedNodes({ lattice: { nx, ny }, skips }: PlateState): number[] {
  const nodes: number[] = [];
  for (let j = MARGIN; j < ny - MARGIN; j++) {
    for (let node = j * nx + MARGIN; node < (j + 1) * nx - MARGIN; node++)
      if (!skips?.(node)) nodes.push(node);
  }
  return nodes;
}

/**
 * How far a field is from the plate equation, bending − β w + γ φ = f, by twelfth-order differences that share
 * nothing with the integral equation. Their own error is 1e-6 at about seven nodes a wavelength.
 */
export function plateResidual(state: PlateState): PlateResidual {
  const { lattice, beta, gamma, potential, velocity, forcing } = state;
  if (Math.min(lattice.nx, lattice.ny) <= 2 * MARGIN) {
    throw new RangeError(`The plate residual needs more than ${2 * MARGIN} nodes along each axis`);
  }
  const nodes = checkedNodes(state);
  if (nodes.length === 0) return { max: NaN, rms: NaN };
  const term = (field: Float64Array, factor: number): Float64Array =>
    new Float64Array(2 * nodes.length).map((_, at) => factor * field[2 * nodes[at >> 1] + (at & 1)]);
  const terms = [term(bendingForce(state), 1), term(product(beta, velocity), -1), term(potential, gamma)];
  if (forcing) terms.push(term(forcing, -1));
  const largest = Math.max(...terms.map(peakMagnitude));
  if (largest === 0) return { max: 0, rms: 0 };
  const residual = terms.reduce((sum, next) => addScaled(sum, next));
  return {
    max: peakMagnitude(residual) / largest,
    rms: norm(residual) / Math.sqrt(residual.length / 2) / largest,
  };
}

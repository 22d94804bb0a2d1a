import { reciprocalGamma, type Sloped } from './gamma.js';
import { panelRule } from './gauss-legendre.js';

/** The integrands fall as exp(−πt) from t = 1. */
const BREAKS = [1, 2, 4, 8, 16, 28];
const PANEL_NODES = 14;
const THETA_TERMS = 4;

/** A sum over the integers, at each node of the rule: its term at 0, and all the others. */
interface Theta {
  readonly centre: number;
  readonly rest: Float64Array;
}

function hermite(degree: number, x: number): number {
  let previous = 0;
  let value = 1;
  for (let n = 0; n < degree; n++) {
    const next = 2 * (x * value - n * previous);
    previous = value;
    value = next;
  }
  return value;
}

/** Σ factor(k, t) exp(−πk²t), for a factor that is even in k and free of t at k = 0. */
function theta(nodes: Float64Array, factor: (k: number, t: number) => number): Theta {
  const rest = nodes.map((t) => {
    let sum = 0;
    for (let k = THETA_TERMS; k > 0; k--) sum += 2 * factor(k, t) * Math.exp(-Math.PI * k * k * t);
    return sum;
  });
  return { centre: factor(0, 1), rest };
}

const rule = panelRule(BREAKS, PANEL_NODES);
const thetas: (readonly [direct: Theta, dual: Theta] | undefined)[] = [];

/** θ_p(t) = Σ k^p exp(−πk²t), and the dual sum that Poisson's formula equates with θ_p(1/t)/t^((p+1)/2). */
function thetaPair(p: number): readonly [direct: Theta, dual: Theta] {
  return (thetas[p] ??= [
    theta(rule.nodes, (k) => k ** p),
    theta(rule.nodes, (k, t) => hermite(p, k * Math.sqrt(Math.PI * t)) / (-4 * Math.PI) ** (p / 2)),
  ]);
}

/** ∫ t^(power−1) (a b − its central term) dt from 1 on, and its derivative in `power`. */
function mellinTail(a: Theta, b: Theta, power: number): Sloped {
  let value = 0;
  let slope = 0;
  for (let i = 0; i < rule.nodes.length; i++) {
    const logT = Math.log(rule.nodes[i]);
    const product = a.centre * b.rest[i] + a.rest[i] * (b.centre + b.rest[i]);
    const term = rule.weights[i] * Math.exp((power - 1) * logT) * product;
    value += term;
    slope += term * logT;
  }
  return { value, slope };
}

/**
 * Σ' i^p j^q (i² + j²)^(−s/2) over the integer pairs but (0, 0), continued analytically to s ≠ p + q + 2, and
 * its derivative in s. With p = q = 0 this is the square lattice's Epstein zeta function Z(s).
 *
 * The other sums are the derivatives of Z(s) = Σ' (A i² + 2B ij + C j²)^(−s/2) at A = C = 1, B = 0: each
 * ∂/∂A, ∂/∂B or ∂/∂C brings down −s/2 times i², 2ij or j², and raises s by 2.
 *
 * Γ(s/2) π^(−s/2) times the sum is the Mellin transform of θ_p θ_q, whose part below t = 1 is turned into one
 * above by Poisson's formula. Good to rounding for |s| and p + q up to about 12.
 */
export function epsteinZeta(s: number, p = 0, q = 0): Sloped {
  if (p % 2 !== 0 || q % 2 !== 0) return { value: 0, slope: 0 };
  const half = s / 2;
  const gap = (p + q) / 2 + 1 - half;
  const [directX, dualX] = thetaPair(p);
  const [directY, dualY] = thetaPair(q);
  const direct = mellinTail(directX, directY, half);
  const dual = mellinTail(dualX, dualY, gap);
  const pole = (dualX.centre * dualY.centre) / gap;
  const mellin = direct.value + dual.value - pole;
  const mellinSlope = direct.slope - dual.slope - pole / gap;

  // The omitted point adds −1/(s/2) to the transform, which Γ(s/2 + 1) takes in.
  const omitted = directX.centre * directY.centre;
  const [gamma, nextGamma] = [reciprocalGamma(half), reciprocalGamma(half + 1)];
  const value = gamma.value * mellin - omitted * nextGamma.value;
  const slope = gamma.slope * mellin + gamma.value * mellinSlope - omitted * nextGamma.slope;
  const factor = Math.PI ** half;
  return { value: factor * value, slope: (factor * (slope + Math.log(Math.PI) * value)) / 2 };
}

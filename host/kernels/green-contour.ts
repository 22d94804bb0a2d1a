/**
 * The Green's functions away from the origin. In (1/2π) ∫ symbol(ξ) J0(ξr) ξ dξ, write J0 = ½ (H0⁽¹⁾ + H0⁽²⁾) and
 * turn each half onto a ray where it decays. The roots passed on the way give Hankel waves. The rays give the
 * rest of the Struve functions, all five at once, by the trapezoid rule in ln ξr.
 */
import type { Medium } from '../equation.js';
import { hankel01 } from '../math/bessel.js';
import { abs, complex, conjugate, exp, multiply, scale, subtract, type Complex } from '../math/complex.js';
import { residue } from './dispersion.js';

/** +1 for the upper half plane and H⁽¹⁾, −1 for the lower and H⁽²⁾. */
type Side = 1 | -1;

/** Roots this close, relative to their size, have residues that cancel: no ray passes them. */
const CLOSE = 0.1;
/** The rule's step and its end leave errors of exp(−DECAY), times powers of DECAY from the derivatives. */
const DECAY = 54;
/** The integrands fall as u², so the rule stops at this fraction of min(1, |ρ| r). */
const LEAST = 1e-9;
/** A node is u = ξr, weight · H0(u) and weight · H1(u), each complex. */
const NODE_SIZE = 6;

function hankels(side: Side, z: Complex): Complex[] {
  return side === 1 ? hankel01(z) : hankel01(conjugate(z)).map(conjugate);
}

/** The angle from the positive axis, on one side of it. The undamped wave's root counts as above. */
function angleOn(side: Side, root: Complex): number {
  return root.im >= 0 === (side === 1) ? Math.atan2(Math.abs(root.im), root.re) : Math.PI;
}

/** The middle of the best gap between the roots' angles, and half of that gap. */
function chooseRay(side: Side, roots: readonly Complex[]): { angle: number; clearance: number } {
  const isPaired = (root: Complex): boolean =>
    roots.some((other) => other !== root && abs(subtract(other, root)) < CLOSE * abs(root));
  const limit = Math.min(Math.PI, ...roots.filter(isPaired).map((root) => angleOn(side, root)));
  const edges = [0, limit, ...roots.map((root) => angleOn(side, root)).filter((angle) => angle < limit)];
  edges.sort((a, b) => a - b);
  const rays = edges
    .slice(1)
    .map((edge, i) => ({ angle: (edge + edges[i]) / 2, clearance: (edge - edges[i]) / 2 }));
  const merit = (ray: (typeof rays)[number]): number => ray.clearance * Math.sin(ray.angle);
  return rays.reduce((best, ray) => (merit(ray) > merit(best) ? ray : best));
}

interface Contour {
  readonly side: Side;
  /** Descending in |u|, with weights that hold u du/4π. */
  readonly nodes: Float64Array;
  /** The roots passed, each with ±(i/2) e ρ. */
  readonly waves: readonly { root: Complex; amplitude: Complex }[];
}

function buildContour(medium: Medium, side: Side, roots: readonly Complex[], least: number): Contour {
  const { angle, clearance } = chooseRay(side, roots);
  // A short binary fraction, so that its multiples are exact.
  const step = Math.floor((4096 * 2 * Math.PI * clearance) / DECAY) / 4096;
  const direction = exp(complex(0, side * angle));
  const nodes: number[] = [];
  for (let j = Math.ceil(Math.log(DECAY / Math.sin(angle)) / step); Math.exp(j * step) > least; j--) {
    const u = scale(direction, Math.exp(j * step));
    const weight = scale(multiply(u, u), step / (4 * Math.PI));
    const [h0, h1] = hankels(side, u).map((h) => multiply(weight, h));
    nodes.push(u.re, u.im, h0.re, h0.im, h1.re, h1.im);
  }
  const waves = roots
    .filter((root) => angleOn(side, root) < angle)
    .map((root) => ({
      root,
      amplitude: multiply(complex(0, side / 2), multiply(residue(medium, root), root)),
    }));
  return { side, nodes: Float64Array.from(nodes), waves };
}

/**
 * Adds a ray's integrals. A constant in a symbol transforms to nothing at r > 0, but it costs digits. So where
 * one term of p outweighs the others at ξ ~ 1/r, the constant that it makes is taken out:
 * 1/p − 1/γ = (β0 ξ − α0 ξ⁵)/γp, or ξ/p + 1/β0 = (α0 ξ⁵ + γ)/β0 p.
 */
function addRay(medium: Medium, nodes: Float64Array, r: number, least: number, out: Float64Array): void {
  const { alpha, gamma } = medium;
  const { re: betaRe, im: betaIm } = medium.beta;
  const betaSize = abs(medium.beta);
  const [quintic, linear] = [alpha * (2 / r) ** 5, betaSize * (2 / r)];
  const gammaLeads = -gamma > quintic + linear;
  const betaLeads = linear > quintic - gamma;
  const [overBetaRe, overBetaIm] = [betaRe / betaSize ** 2, -betaIm / betaSize ** 2];
  const overR = 1 / r;
  for (let at = 0; at < nodes.length; at += NODE_SIZE) {
    if (Math.abs(nodes[at]) + Math.abs(nodes[at + 1]) < least) break;
    const xRe = nodes[at] * overR;
    const xIm = nodes[at + 1] * overR;
    const x2Re = xRe * xRe - xIm * xIm;
    const x2Im = 2 * xRe * xIm;
    const x4Re = alpha * (x2Re * x2Re - x2Im * x2Im);
    const x4Im = alpha * 2 * x2Re * x2Im;
    const x5Re = x4Re * xRe - x4Im * xIm;
    const x5Im = x4Re * xIm + x4Im * xRe;
    // q = p − γ, and s = 1/(p r²).
    const qRe = x5Re - (betaRe * xRe - betaIm * xIm);
    const qIm = x5Im - (betaRe * xIm + betaIm * xRe);
    const size = (overR * overR) / ((qRe + gamma) * (qRe + gamma) + qIm * qIm);
    const sRe = (qRe + gamma) * size;
    const sIm = -qIm * size;
    // The two symbols: f for G_φ and g for G_S.
    const fRe = gammaLeads ? (qIm * sIm - qRe * sRe) / gamma : sRe;
    const fIm = gammaLeads ? -(qRe * sIm + qIm * sRe) / gamma : sIm;
    const topRe = betaLeads ? (x5Re + gamma) * overBetaRe - x5Im * overBetaIm : xRe;
    const topIm = betaLeads ? (x5Re + gamma) * overBetaIm + x5Im * overBetaRe : xIm;
    const gRe = 2 * (topRe * sRe - topIm * sIm);
    const gIm = 2 * (topRe * sIm + topIm * sRe);
    addTerm(out, xRe, xIm, gRe, gIm, nodes, at);
    out[8] += fRe * nodes[at + 2] - fIm * nodes[at + 3];
    out[9] += fRe * nodes[at + 3] + fIm * nodes[at + 2];
  }
}

/** Adds g H0, −ξ g H1, −ξ² g H0 and ξ³ g H1: one cylindrical wave's share of G_S and its derivatives. */
function addTerm(
  out: Float64Array,
  xRe: number,
  xIm: number,
  gRe: number,
  gIm: number,
  nodes: Float64Array,
  at: number,
): void {
  const valueRe = gRe * nodes[at + 2] - gIm * nodes[at + 3];
  const valueIm = gRe * nodes[at + 3] + gIm * nodes[at + 2];
  const firstRe = gRe * nodes[at + 4] - gIm * nodes[at + 5];
  const firstIm = gRe * nodes[at + 5] + gIm * nodes[at + 4];
  const slopeRe = xIm * firstIm - xRe * firstRe;
  const slopeIm = -xRe * firstIm - xIm * firstRe;
  const lapRe = xIm * xIm - xRe * xRe;
  const lapIm = -2 * xRe * xIm;
  out[0] += valueRe;
  out[1] += valueIm;
  out[2] += slopeRe;
  out[3] += slopeIm;
  out[4] += lapRe * valueRe - lapIm * valueIm;
  out[5] += lapRe * valueIm + lapIm * valueRe;
  out[6] += lapRe * slopeRe - lapIm * slopeIm;
  out[7] += lapRe * slopeIm + lapIm * slopeRe;
}

function addWaves({ side, waves }: Contour, r: number, out: Float64Array): void {
  for (const { root, amplitude } of waves) {
    const u = scale(root, r);
    if (Math.abs(u.im) > 2 * DECAY) continue;
    const [h0, h1] = hankels(side, u).map((h) => multiply(amplitude, h));
    addTerm(
      out,
      root.re,
      root.im,
      2 * root.re,
      2 * root.im,
      Float64Array.of(u.re, u.im, h0.re, h0.im, h1.re, h1.im),
      0,
    );
    out[8] += h0.re;
    out[9] += h0.im;
  }
}

/** G_S, ∂G_S/∂r, ΔG_S, ∂ΔG_S/∂r and G_φ, interleaved, for r ≥ 1/max |ρ_j|. */
export function contourGreen(medium: Medium, roots: readonly Complex[]): (r: number) => Float64Array {
  const sizes = roots.map(abs);
  const smallest = Math.min(...sizes);
  const least = (LEAST * smallest) / Math.max(...sizes);
  const contours = ([1, -1] as const).map((side) => buildContour(medium, side, roots, least));
  return (r) => {
    const out = new Float64Array(10);
    for (const { nodes } of contours) addRay(medium, nodes, r, LEAST * Math.min(1, smallest * r), out);
    for (const contour of contours) addWaves(contour, r, out);
    return out;
  };
}

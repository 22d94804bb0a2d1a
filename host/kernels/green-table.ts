import type { Medium } from '../equation.js';
import { abs, type Complex } from '../math/complex.js';
import { dispersionRoots } from './dispersion.js';
import { greenFunctions } from './green.js';
import { tabulate, type RadialTable } from './radial-table.js';

/** A panel spans at most this fraction of its distance from the origin, and this many radians of any live wave. */
const GROWTH = 0.2;
const RADIANS = 2;
/** A wave is dead once it has decayed by exp(−DEAD): far below the tail of ∂ΔG_S/∂r, which falls as r⁻⁶. */
const DEAD = 64;

function panelWidth(roots: readonly Complex[], r: number): number {
  const live = roots.filter((root) => (root.re > 0 ? Math.abs(root.im) : abs(root)) * r < DEAD);
  return Math.min(GROWTH * r, ...live.map((root) => RADIANS / abs(root)));
}

/**
 * The Green's functions for 0 < from ≤ r ≤ to, to about 1e-12. The ten components are the real and imaginary
 * parts of G_S, ∂G_S/∂r, ΔG_S, ∂ΔG_S/∂r and G_φ, in that order.
 */
export function greenTable(medium: Medium, from: number, to: number): RadialTable {
  if (!(from > 0 && from <= to && to < Infinity)) {
    throw new RangeError(`A table of Green's functions needs 0 < from ≤ to, not ${from} to ${to}.`);
  }
  const roots = dispersionRoots(medium);
  const breaks = [from];
  let edge = from;
  do {
    edge += panelWidth(roots, edge);
    breaks.push(edge);
  } while (edge < to);

  const green = greenFunctions(medium);
  const sample = (r: number): number[] => {
    const { G, dG, lapG, dLapG, Gphi } = green(r);
    return [G.re, G.im, dG.re, dG.im, lapG.re, lapG.im, dLapG.re, dLapG.im, Gphi.re, Gphi.im];
  };
  return tabulate(sample, 10, breaks);
}

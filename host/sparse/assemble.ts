import { TERMS, type Coefficients, type Lattice, type Medium } from '../equation.js';
import { extent } from '../math/arrays.js';
import { complex } from '../math/complex.js';
import { StencilFit, waveImpedance, type IceKind } from './fit.js';
import type { SparsePlan } from './plan.js';

/** Kinds of ice are this far apart in log(α/α0), or further where there would be more than so many. */
const KIND_STEP = 0.15;
const MOST_KINDS = 24;
/** The layer subtracts i σ · ABSORPTION · depth² from c1, with depth from 0 to 1. */
const ABSORPTION = 4;

/** Sorts the nodes by rigidity into kinds of ice. The first kind is the background. */
function sortIce({ diagonal, w }: Coefficients, medium: Medium): { kinds: IceKind[]; kindOf: Uint8Array } {
  const [least, greatest] = extent(diagonal);
  const step = Math.max(KIND_STEP, Math.log(greatest / least) / MOST_KINDS);
  const localMedium = (node: number): Medium => ({
    ...medium,
    alpha: diagonal[node] * medium.alpha,
    beta: complex(
      diagonal[node] * medium.beta.re - w[2 * node],
      Math.max(0, diagonal[node] * medium.beta.im - w[2 * node + 1]),
    ),
  });
  // A kind's ends are its nodes of least and greatest Re β, which carry its longest and shortest waves.
  const ends = new Map<number, { index: number; nodes: [number, number]; values: [number, number] }>();
  const kindOf = new Uint8Array(diagonal.length);
  for (let node = 0; node < diagonal.length; node++) {
    const level = Math.round(Math.log(diagonal[node]) / step);
    const beta = diagonal[node] * medium.beta.re - w[2 * node];
    let kind = ends.get(level);
    if (!kind) ends.set(level, (kind = { index: ends.size + 1, nodes: [node, node], values: [beta, beta] }));
    if (beta < kind.values[0]) [kind.nodes[0], kind.values[0]] = [node, beta];
    if (beta > kind.values[1]) [kind.nodes[1], kind.values[1]] = [node, beta];
    kindOf[node] = kind.index;
  }
  const kinds = [...ends.values()].map(({ nodes }): IceKind => [
    localMedium(nodes[0]),
    localMedium(nodes[1]),
  ]);
  return { kinds: [[medium, medium], ...kinds], kindOf };
}

/** S = diag(α/α0) Q + Σ diag(c_i) T_i, on a lattice with `layer` absorbing nodes added on every side. */
export function assemble(
  medium: Medium,
  inner: Lattice,
  coefficients: Coefficients,
  { reach, layer }: { readonly reach: number; readonly layer: number },
): Pick<SparsePlan, 'matrix' | 'stencil' | 'diagonal'> {
  const { kinds, kindOf } = sortIce(coefficients, medium);
  const fit = new StencilFit(medium, kinds, inner.spacing, reach, Math.max(inner.nx, inner.ny));
  const { stencil } = fit;
  const stencils = kinds.map((kind) => fit.termStencils(kind));
  const realCoefficients = TERMS.slice(1).map((term) => coefficients[term]);
  const [nx, ny] = [inner.nx + 2 * layer, inner.ny + 2 * layer];
  const absorption = ABSORPTION * waveImpedance(medium);
  const depth = (index: number, count: number): number =>
    (Math.max(0, layer - index, index - (count - 1 - layer)) / layer) ** 2;

  /** into = d Q + c1 T_1. */
  const startRow = (into: Float64Array, d: number, re: number, im: number, first: Float64Array): void => {
    for (let at = 0; at < stencil.length; at += 2) {
      into[at] = d * stencil[at] + re * first[at] - im * first[at + 1];
      into[at + 1] = d * stencil[at + 1] + re * first[at + 1] + im * first[at];
    }
  };
  const row = (i: number, j: number, into: Float64Array): void => {
    const loss = depth(i, nx) + depth(j, ny);
    if (loss > 0) {
      startRow(into, 1, 0, -absorption * loss, stencils[0][0]);
      return;
    }
    const node = (j - layer) * inner.nx + i - layer;
    const terms = stencils[kindOf[node]];
    startRow(
      into,
      coefficients.diagonal[node],
      coefficients.w[2 * node],
      coefficients.w[2 * node + 1],
      terms[0],
    );
    for (let term = 1; term < terms.length; term++) {
      const factor = realCoefficients[term - 1][node];
      const entries = terms[term];
      for (let at = 0; at < entries.length; at++) into[at] += factor * entries[at];
    }
  };

  const diagonal = new Float64Array(nx * ny).fill(1);
  for (let j = 0; j < inner.ny; j++)
    diagonal.set(coefficients.diagonal.subarray(j * inner.nx, (j + 1) * inner.nx), (j + layer) * nx + layer);
  return { matrix: { nx, ny, reach, row }, stencil, diagonal };
}

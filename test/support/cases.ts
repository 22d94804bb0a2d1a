import { readFileSync } from 'node:fs';
import type { Problem } from '../../src/node.js';

export interface ReferenceCase {
  problem: Problem;
  expected: { wavenumber: number[]; probes: { potential: number[]; velocity: number[] }[] };
}

/** A problem with its answer from an independent float64 solver. */
export const referenceCase = (name: string): ReferenceCase =>
  JSON.parse(readFileSync(new URL(`../reference/cases/${name}.json`, import.meta.url), 'utf8'));

/** ice-bump on 65² nodes, which a software adapter solves quickly. The spectral rule is good to 1e-6 there. */
export function coarseBump(quadrature: 'spectral' | 'zeta'): Problem {
  const { problem } = referenceCase('ice-bump');
  return { ...problem, grid: { ...problem.grid, spacing: 20 }, solver: { quadrature } };
}

export { probeError } from './compare.js';

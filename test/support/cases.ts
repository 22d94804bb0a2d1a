import { readFileSync } from 'node:fs';
import type { Problem } from '../../src/node.js';

export interface ReferenceCase {
  problem: Problem;
  expected: { wavenumber: number[]; probes: { potential: number[]; velocity: number[] }[] };
}

/** A problem with its answer from an independent float64 solver. */
export const referenceCase = (name: string): ReferenceCase =>
  JSON.parse(readFileSync(new URL(`../reference/cases/${name}.json`, import.meta.url), 'utf8'));

export { probeError } from './compare.js';

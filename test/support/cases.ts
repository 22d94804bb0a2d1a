import { readFileSync } from 'node:fs';
import type { Problem, Summary } from '../../src/node.js';

export interface ReferenceCase {
  problem: Problem;
  expected: { wavenumber: number[]; probes: { potential: number[]; velocity: number[] }[] };
}

/** A problem with its answer from an independent float64 solver. */
export const referenceCase = (name: string): ReferenceCase =>
  JSON.parse(readFileSync(new URL(`../reference/cases/${name}.json`, import.meta.url), 'utf8'));

type Probes = readonly { potential: readonly number[]; velocity: readonly number[] }[];

/** The greatest gap at a probe over the greatest expected magnitude: the worse of φ and ∂φ/∂z. */
export function probeError({ probes }: Pick<Summary, 'probes'>, expected: { probes: Probes }): number {
  if (probes.length !== expected.probes.length || probes.length === 0) throw new Error('The probes differ.');
  const errors = (['potential', 'velocity'] as const).map((field) => {
    const wanted = expected.probes.map((probe) => probe[field]);
    const gaps = wanted.map(([re, im], i) => Math.hypot(probes[i][field][0] - re, probes[i][field][1] - im));
    return Math.max(...gaps) / Math.max(...wanted.map(([re, im]) => Math.hypot(re, im)));
  });
  return Math.max(...errors);
}

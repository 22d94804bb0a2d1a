import { describe, expect, it } from 'vitest';
import type { Medium } from '../../../host/equation.js';
import { dispersionRoots } from '../../../host/kernels/dispersion.js';
import { greenTable } from '../../../host/kernels/green-table.js';
import { greenFunctions } from '../../../host/kernels/green.js';
import { abs, at, subtract } from '../../../host/math/complex.js';
import { EXTREME_MEDIA, randomMedia, REFERENCE_MEDIA } from '../../support/media.js';

const NAMES = ['G', 'dG', 'lapG', 'dLapG', 'Gphi'] as const;

/** The worst gap from direct evaluation, over each function's size nearby, since some pass through zero. */
function tableError(medium: Medium): number {
  const shortest = 1 / Math.max(...dispersionRoots(medium).map(abs));
  const [from, to] = [0.01 * shortest, 300 * shortest];
  const table = greenTable(medium, from, to);
  const green = greenFunctions(medium);
  const out = new Float64Array(10);
  let worst = 0;
  for (let i = 0; i <= 150; i++) {
    const r = from * (to / from) ** (i / 150);
    const [here, nearby] = [green(r), green(0.9 * r)];
    table.evaluate(r, out);
    NAMES.forEach((name, j) => {
      const size = Math.max(abs(here[name]), abs(nearby[name]));
      worst = Math.max(worst, abs(subtract(at(out, j), here[name])) / size);
    });
  }
  return worst;
}

describe('greenTable', () => {
  it.each([...REFERENCE_MEDIA, ...EXTREME_MEDIA])('matches direct evaluation for $name', ({ medium }) => {
    expect(tableError(medium)).toBeLessThan(1e-12);
  });

  it('matches direct evaluation in random media', () => {
    for (const medium of randomMedia(12, 3, 11)) expect(tableError(medium)).toBeLessThan(1e-12);
  });

  it('refuses a range that reaches the singularity or runs backward', () => {
    const { medium } = REFERENCE_MEDIA[0];
    expect(() => greenTable(medium, 0, 1)).toThrow(RangeError);
    expect(() => greenTable(medium, 2, 1)).toThrow(RangeError);
  });
});

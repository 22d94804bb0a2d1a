import { describe, expect, it } from 'vitest';
import { responseTable } from '../../../host/kernels/response-table.js';
import { abs, at, scale, subtract } from '../../../host/math/complex.js';
import { EXTREME_MEDIA, fromPair, REFERENCE_MEDIA } from '../../support/media.js';

/** For w and for φ, the error and the exact size at each of a reference's distances. */
function compare({ medium, values }: (typeof EXTREME_MEDIA)[number]): { error: number; size: number }[][] {
  const distances = values.map(({ r }) => r);
  const table = responseTable(medium, Math.min(...distances), Math.max(...distances));
  const out = new Float64Array(4);
  return [0, 1].map((field) =>
    values.map(({ r, G, Gphi }) => {
      const exact = field === 0 ? scale(fromPair(G), 0.5) : fromPair(Gphi);
      table.evaluate(r, out);
      return { error: abs(subtract(at(out, field), exact)), size: abs(exact) };
    }),
  );
}

describe('responseTable', () => {
  it.each(REFERENCE_MEDIA)('matches each closed-form value of ½ G_S and G_φ for $name', (reference) => {
    for (const { error, size } of compare(reference).flat()) expect(error / size).toBeLessThan(1e-12);
  });

  // These kernels fall by many orders, and a rule on the real axis has an error set by their peak.
  it.each(EXTREME_MEDIA)("matches them, relative to the kernel's peak, for $name", (reference) => {
    for (const rows of compare(reference)) {
      const peak = Math.max(...rows.map(({ size }) => size));
      for (const { error } of rows) expect(error / peak).toBeLessThan(1e-12);
    }
  });
});

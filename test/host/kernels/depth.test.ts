import { describe, expect, it } from 'vitest';
import { dispersionRoots, dispersionSlope, wavenumber } from '../../../host/kernels/dispersion.js';
import { greenFunctions } from '../../../host/kernels/green.js';
import {
  derivativeTable,
  responseAtOrigin,
  responseTable,
  submergedTable,
} from '../../../host/kernels/response-table.js';
import { dispersionSymbol } from '../../../host/kernels/symbol.js';
import { abs, at, scale, subtract, divide } from '../../../host/math/complex.js';
import { relativeError } from '../../support/compare.js';
import { complexError, randomMedia, REFERENCE_MEDIA, withDepth } from '../../support/media.js';
import { directHankel } from './direct-hankel.js';

const DEPTHS = [0.06, 1, 8, 300, Infinity];
const mediaAt = (kd) =>
  randomMedia(2, 1.5, 11 + DEPTHS.indexOf(kd)).map((medium) =>
    kd < Infinity ? withDepth(medium, kd) : medium,
  );

/** The worst error of a table's columns, each relative to its greatest value at these distances. */
function tableError(table, distances, exact, columns) {
  const got = distances.map((r) => {
    const out = new Float64Array(table.components);
    table.evaluate(r, out);
    return out;
  });
  const column = (rows, i) => rows.flatMap((row) => [row[2 * i], row[2 * i + 1]]);
  return Math.max(...columns.map((theirs, ours) => relativeError(column(got, ours), column(exact, theirs))));
}

describe('the wavenumber at finite depth', () => {
  it.each([0.01, 0.06, 1, 8, 300])('is an outgoing root with the right slope at kd = %d', (kd) => {
    for (const medium of randomMedia(40, 2, 3).map((deep) => withDepth(deep, kd))) {
      const k = wavenumber(medium);
      expect(k.re).toBeGreaterThan(0);
      expect(Math.sign(k.im) + 0).toBe(Math.sign(medium.beta.im));
      const slope = dispersionSlope(medium, k);
      expect(abs(dispersionSymbol(medium, k))).toBeLessThan(1e-13 * abs(slope) * abs(k));
      const [above, below] = [1 + 1e-6, 1 - 1e-6].map((factor) => dispersionSymbol(medium, scale(k, factor)));
      expect(complexError(divide(subtract(above, below), scale(k, 2e-6)), slope)).toBeLessThan(1e-7);
    }
  });

  it('is that of deep water at great depth, however strong the damping', () => {
    for (const medium of randomMedia(200, 2, 5)) {
      const k = wavenumber(medium);
      for (const depth of [40 / k.re, 1e300])
        expect(complexError(wavenumber({ ...medium, depth }), k)).toBeLessThan(1e-13);
    }
  });

  it('is kept out of the deep-water closed forms', () => {
    expect(() => dispersionRoots(mediaAt(1)[0])).toThrow(/deep water/);
  });
});

describe('the tables against direct Hankel integrals', () => {
  it.each(DEPTHS)('on the surface at kd = %d', (kd) => {
    for (const medium of mediaAt(kd)) {
      const k = abs(wavenumber(medium));
      const distances = [1e-7, 0.03, 0.08, 20].map((kr) => kr / k);
      const exact = distances.map((r) => directHankel(medium, r, 0, k));
      const range = [distances[0], distances[3]] as const;
      expect(tableError(responseTable(medium, ...range), distances, exact, [0, 3])).toBeLessThan(1e-11);
      expect(tableError(derivativeTable(medium, ...range), distances, exact, [0, 1, 2, 3])).toBeLessThan(
        1e-11,
      );
      const { w, phi } = responseAtOrigin(medium);
      expect(complexError(w, at(exact[0], 0))).toBeLessThan(1e-10);
      expect(complexError(phi, at(exact[0], 3))).toBeLessThan(1e-10);
    }
  });

  it.each(DEPTHS)('under the surface at kd = %d', (kd) => {
    for (const [i, medium] of mediaAt(kd).entries()) {
      const k = abs(wavenumber(medium));
      const z = -[1e-3, Math.min(0.9 * kd, 10)][i] / k;
      const distances = [1e-12, 1, 20].map((kr) => kr / k);
      const exact = distances.map((r) => directHankel(medium, r, z, k));
      const table = submergedTable(medium, z, 0, distances[2]);
      expect(tableError(table, distances, exact, [0, 3])).toBeLessThan(1e-11);
    }
  });

  it('no water flows through the seabed', () => {
    const medium = { ...REFERENCE_MEDIA[0].medium, depth: 2 };
    const out = new Float64Array(4);
    submergedTable(medium, -2, 0, 3).evaluate(1, out);
    expect(abs(at(out, 0))).toBe(0);
    expect(abs(at(out, 1))).toBeGreaterThan(0);
    expect(() => submergedTable(medium, -2.1, 0, 3)).toThrow(/not in the water/);
  });
});

it.each(REFERENCE_MEDIA)('at great depth the derivatives are the closed forms for $name', ({ medium }) => {
  const k = abs(wavenumber(medium));
  const distances = [0.01, 0.06, 1, 30].map((kr) => kr / k);
  const exact = distances.map((r) => {
    const { G, dG, lapG, Gphi } = greenFunctions(medium)(r);
    const halved = [G, dG, subtract(lapG, scale(dG, 1 / r))].map((value) => scale(value, 0.5));
    return [...halved, Gphi].flatMap(({ re, im }) => [re, im]);
  });
  const table = derivativeTable({ ...medium, depth: 1e300 }, distances[0], distances[3]);
  expect(tableError(table, distances, exact, [0, 1, 2, 3])).toBeLessThan(1e-11);
});

import { describe, expect, it } from 'vitest';
import { CpuBackend, type Filter } from '../../../host/cpu/backend.js';
import { ThreadPool } from '../../../host/cpu/threads.js';
import type { Equation } from '../../../host/equation.js';
import { signedIndex } from '../../../host/math/fft.js';
import { relativeError } from '../../support/compare.js';
import { randomArray } from '../../support/random.js';
import { plainTransform, randomEquation } from './fixtures.js';

const pool = new ThreadPool(1);

/** The definition: pad, transform, multiply, transform back, and read with wrapping. */
function plainConvolve(
  equation: Equation,
  density: Float64Array,
  filter: Filter,
  margin: number,
): Float64Array {
  const { nx, ny, spacing } = equation.lattice;
  const { px, py, [filter.table]: table } = equation.multipliers;
  const data = new Float64Array(2 * px * py);
  for (let j = 0; j < ny; j++) data.set(density.subarray(2 * j * nx, 2 * (j + 1) * nx), 2 * j * px);
  plainTransform(data, px, py, false);
  const power = (k: number, size: number, order: number): number =>
    order % 2 === 1 && 2 * k === size ? 0 : ((2 * Math.PI * k) / (size * spacing)) ** order;
  for (let n = 0; n < px * py; n++) {
    const [i, j] = [signedIndex(n % px, px), signedIndex(Math.floor(n / px), py)];
    const entry = 2 * (Math.abs(j) * (px / 2 + 1) + Math.abs(i));
    const scale = (power(i, px, filter.orderX) * power(j, py, filter.orderY)) / (px * py);
    let re = data[2 * n] * table[entry] - data[2 * n + 1] * table[entry + 1];
    let im = data[2 * n] * table[entry + 1] + data[2 * n + 1] * table[entry];
    for (let turn = 0; turn < filter.orderX + filter.orderY; turn++) [re, im] = [-im, re];
    data.set([scale * re, scale * im], 2 * n);
  }
  plainTransform(data, px, py, true);
  const width = nx + 2 * margin;
  return new Float64Array(2 * width * (ny + 2 * margin)).map((_, n) => {
    const [i, j] = [((n >> 1) % width) - margin, Math.floor(n / (2 * width)) - margin];
    return data[2 * (((j + 32 * py) % py) * px + ((i + 32 * px) % px)) + (n % 2)];
  });
}

describe('convolve', () => {
  const filters = (['w', 'phi'] as const).flatMap((table) =>
    [0, 3, 1, 2, 4].flatMap((orderY) => [0, 1, 2].map((orderX) => ({ table, orderX, orderY }))),
  );

  it.each([
    [1, 1, 4, 4, 32, false],
    [13, 7, 36, 20, 0, false],
    [10, 15, 20, 32, 3, true],
    [21, 24, 60, 48, 32, false],
  ])(
    'matches scalar transforms on %i × %i padded to %i × %i, margin %i',
    (nx, ny, px, py, margin, tables) => {
      const equation = randomEquation(nx, ny, px, py, tables);
      const density = randomArray(2 * nx * ny, 1);
      const backend = new CpuBackend(pool, equation);
      const [before, after] = [backend.createVector(), backend.createVector()];
      backend.applyOperator(density, before);
      const fields = backend.convolve(density, filters, margin);
      for (const [index, filter] of filters.entries())
        expect(relativeError(fields[index], plainConvolve(equation, density, filter, margin))).toBeLessThan(
          1e-14,
        );
      backend.applyOperator(density, after);
      expect(after).toEqual(before);
    },
  );

  it('sums, with the coefficients, to the operator', () => {
    const equation = randomEquation(19, 11, 40, 24);
    const { coefficients: c } = equation;
    const density = randomArray(2 * 19 * 11, 2);
    const backend = new CpuBackend(pool, equation);
    const orders = [
      [0, 0],
      [2, 0],
      [0, 2],
      [1, 1],
      [3, 0],
      [1, 2],
      [2, 1],
      [0, 3],
    ];
    const derivatives = orders.map(([orderX, orderY]): Filter => ({ table: 'w', orderX, orderY }));
    const [w, ...rest] = backend.convolve(
      density,
      [...derivatives, { table: 'phi', orderX: 0, orderY: 0 }],
      0,
    );
    const weights = [c.xx, c.yy, c.xy, c.lapX, c.lapX, c.lapY, c.lapY, c.phi];
    const expected = density.map((value, n) => {
      const first = c.w[n & ~1] * w[n] + (n % 2 ? 1 : -1) * c.w[n | 1] * w[n ^ 1];
      return rest.reduce(
        (sum, field, at) => sum + weights[at][n >> 1] * field[n],
        first + c.diagonal[n >> 1] * value,
      );
    });
    const output = backend.createVector();
    backend.applyOperator(density, output);
    expect(relativeError(output, expected)).toBeLessThan(1e-14);
  });

  it('refuses a wide margin, a short density, and use after disposal', () => {
    const backend = new CpuBackend(pool, randomEquation(4, 4, 8, 8));
    expect(() => backend.convolve(backend.createVector(), filters, 33)).toThrow(/margin/);
    expect(() => backend.convolve(new Float64Array(3), filters, 0)).toThrow(/3 numbers, not 32/);
    backend.dispose();
    expect(() => backend.convolve(backend.createVector(), filters, 0)).toThrow(/disposed/);
  });
});

import { describe, expect, it } from 'vitest';
import { ThreadPool } from '../../../host/cpu/threads.js';
import { mapSeparably, type LineMap } from '../../../host/cpu/separable.js';
import { add, at, complex, exp, multiply, scale, type Complex } from '../../../host/math/complex.js';

const turn = (cycles: number) => exp(complex(0, 2 * Math.PI * cycles));
const range = (count: number) => Array.from({ length: count }, (_, i) => i);

/** One line's map, by the sums that define it. */
function direct({ taps, length, inverse, outputs }: LineMap, line: Complex[]): Complex[] {
  const spectrum = (k: number) =>
    taps
      .map((tap) => multiply(scale(line[tap.index], tap.weight), turn((-k * tap.position) / length)))
      .reduce(add);
  if (!inverse) return range(outputs).map(spectrum);
  const band = range(2 * inverse.band + 1).map((i) => i - inverse.band);
  return range(outputs).map((j) =>
    band.map((k) => multiply(spectrum(k), turn((k * j) / inverse.length))).reduce(add),
  );
}

/** Taps that overlap and wrap. */
function lineMap(inputs: number, length: number, outputs: number, inverse?: LineMap['inverse']): LineMap {
  const taps = range(inputs).flatMap((index) => [
    { index, position: index, weight: Math.cos(index) },
    { index, position: -3 * index, weight: 0.5 },
  ]);
  return { inputs, taps, length, inverse, outputs };
}

describe('mapSeparably', () => {
  // One pool, so that each case finds the last one's values in the workspace.
  const pool = new ThreadPool(1);

  it.each([
    ['shrinking', lineMap(17, 20, 11), lineMap(13, 24, 7)],
    ['growing', lineMap(5, 12, 15, { length: 16, band: 5 }), lineMap(7, 18, 23, { length: 30, band: 8 })],
    ['single lines', lineMap(1, 4, 3), lineMap(6, 8, 1, { length: 6, band: 2 })],
  ])('matches direct sums: %s', (_, x, y) => {
    const values = Float64Array.from(range(2 * x.inputs * y.inputs), (i) => Math.sin(i * i + 1));
    const rows = range(y.inputs).map((j) =>
      direct(
        x,
        range(x.inputs).map((i) => at(values, j * x.inputs + i)),
      ),
    );
    const result = mapSeparably(pool, values, x, y);
    for (const i of range(x.outputs)) {
      direct(
        y,
        rows.map((row) => row[i]),
      ).forEach(({ re, im }, j) => {
        const found = at(result, j * x.outputs + i);
        expect(Math.hypot(found.re - re, found.im - im)).toBeLessThan(1e-10);
      });
    }
  });

  it('refuses an array of another size', () => {
    expect(() => mapSeparably(pool, new Float64Array(6), lineMap(2, 4, 2), lineMap(2, 4, 2))).toThrow(
      /2 × 2/,
    );
  });
});

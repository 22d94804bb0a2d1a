import { describe, expect, it } from 'vitest';
import { leastSquares } from '../../../host/math/linear.js';
import { relativeError } from '../../support/compare.js';
import { randomArray } from '../../support/random.js';

function times(matrix: Float64Array, x: Float64Array): Float64Array {
  return Float64Array.from({ length: matrix.length / x.length }, (_, i) =>
    x.reduce((sum, value, j) => sum + matrix[i * x.length + j] * value, 0),
  );
}

describe('leastSquares', () => {
  it.each([
    [1, 1],
    [6, 6],
    [40, 7],
    [300, 31],
  ])('leaves a residual normal to the columns of a random %i × %i matrix', (rows, columns) => {
    const [matrix, rhs] = [randomArray(rows * columns, rows), randomArray(rows, columns + 100)];
    const residual = times(matrix, leastSquares(matrix, rhs, rows, columns)).map((v, i) => v - rhs[i]);
    for (let j = 0; j < columns; j++) {
      const dot = residual.reduce((sum, value, i) => sum + value * matrix[i * columns + j], 0);
      expect(Math.abs(dot)).toBeLessThan(1e-12);
    }
  });

  it('recovers a polynomial whose normal equations would be singular to rounding', () => {
    const [rows, columns] = [50, 13];
    const matrix = Float64Array.from(
      { length: rows * columns },
      (_, n) => (Math.floor(n / columns) / rows) ** (n % columns),
    );
    const exact = randomArray(columns, 3);
    expect(relativeError(leastSquares(matrix, times(matrix, exact), rows, columns), exact)).toBeLessThan(
      1e-6,
    );
  });

  it('refuses dependent columns, NaN and a wrong shape', () => {
    const rhs = Float64Array.of(1, 2, 3);
    expect(() => leastSquares(Float64Array.of(1, 2, 2, 4, 3, 6), rhs, 3, 2)).toThrow(/Column 1/);
    expect(() => leastSquares(Float64Array.of(1, NaN, 3), rhs, 3, 1)).toThrow(/Column 0/);
    expect(() => leastSquares(new Float64Array(12), rhs, 3, 4)).toThrow(/3 rows and 4 columns/);
  });
});

import { expect, it } from 'vitest';
import { addMultiple, addScaled } from '../../../host/math/arrays.js';
import { norm } from '../../../host/math/complex.js';
import { HessenbergLeastSquares } from '../../../host/solver/hessenberg.js';
import { relativeError } from '../../support/compare.js';
import { randomArray } from '../../support/random.js';

/** H y, by columns. */
function times(columns, y) {
  const product = new Float64Array(2 * (columns.length + 1));
  columns.forEach((column, j) =>
    addMultiple(product.subarray(0, column.length), column, { re: y[2 * j], im: y[2 * j + 1] }),
  );
  return product;
}

it.each([1, 2, 3])('gives the residual, and what a Richardson step leaves of it, for seed %d', (seed) => {
  const [hessenberg, columns] = [new HessenbergLeastSquares(), []];
  let before = Float64Array.of(1, 0);
  for (let size = 1; size <= 6; size++) {
    // The entry under the diagonal is a length.
    const column = randomArray(2 * (size + 1), 10 * seed + size);
    column.set([0.5, 0], 2 * size);
    columns.push(column);
    hessenberg.append(column.slice());

    const residual = times(columns, hessenberg.solution()).map((part, at) => (at === 0 ? 1 : 0) - part);
    expect(relativeError(hessenberg.residualVector(), residual)).toBeLessThan(1e-12);
    const left = addScaled(Float64Array.of(...before, 0, 0), times(columns, before), -1);
    expect(hessenberg.richardsonGain()).toBeCloseTo(norm(left) / norm(before), 11);
    before = residual;
  }
});

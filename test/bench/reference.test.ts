import { expect, it } from 'vitest';
import { plainOperator } from '../../bench/reference/operator.js';
import { relativeError } from '../support/compare.js';
import { directOperator, randomEquation } from '../support/direct-operator.js';
import { randomArray } from '../support/random.js';

it("the benchmark's plain operator equals direct sums on a lopsided lattice", () => {
  const equation = randomEquation({ nx: 7, ny: 18, spacing: 3 }, false, 5);
  const density = randomArray(2 * 7 * 18, 6);
  expect(relativeError(plainOperator(equation, density), directOperator(equation)(density))).toBeLessThan(
    1e-13,
  );
});

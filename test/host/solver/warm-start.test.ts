import { expect, it, vi } from 'vitest';
import { addMultiple } from '../../../host/math/arrays.js';
import { WarmStart } from '../../../host/solver/warm-start.js';
import { relativeError } from '../../support/compare.js';
import { randomArray } from '../../support/random.js';

const LENGTH = 80_000;
const diagonal = (seed) => {
  const entries = randomArray(LENGTH, seed);
  return (values) => values.map((value, at) => value * (2 + entries[at >> 1]));
};
const solutions = [1, 2, 3].map((seed) => randomArray(LENGTH, seed));
const mixture = new Float64Array(LENGTH);
solutions.forEach((values, j) => addMultiple(mixture, values, { re: 9 ** -j, im: -(8 ** -j) }));

function filled(depth, apply) {
  const start = new WarmStart(depth);
  for (const values of [...solutions.toReversed(), solutions[0]]) start.remember(values, apply(values));
  return start;
}

it('finds a combination of earlier solutions with no product, though one is repeated', async () => {
  const [apply, counted] = [diagonal(9), vi.fn()];
  expect(relativeError(await filled(4, apply).guess(counted, apply(mixture)), mixture)).toBeLessThan(1e-13);
  expect(counted).not.toHaveBeenCalled();
});

it('finds it under an operator that has moved, and forgets after a long move', async () => {
  const [start, apply] = [filled(4, diagonal(9)), diagonal(10)];
  start.moved(false);
  expect(
    relativeError(await start.guess(async (values) => apply(values), apply(mixture)), mixture),
  ).toBeLessThan(1e-13);
  start.moved(true);
  expect(await start.guess(apply, apply(mixture))).toBeUndefined();
});

it('holds no more than its depth, and offers nothing for an unrelated right-hand side', async () => {
  const apply = diagonal(9);
  expect(await filled(3, apply).guess(apply, apply(solutions[2]))).toBeUndefined();
});

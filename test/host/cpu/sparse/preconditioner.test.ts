import { afterAll, expect, it } from 'vitest';
import { CpuSparsePreconditioner } from '../../../../host/cpu/sparse/preconditioner.js';
import { factorise } from '../../../../host/cpu/sparse/factor.js';
import { ThreadPool } from '../../../../host/cpu/threads.js';
import { Pacer } from '../../../../host/solver/pacer.js';
import type { Band, Transfer } from '../../../../host/sparse/plan.js';
import { relativeError } from '../../../support/compare.js';
import { randomArray } from '../../../support/random.js';
import { runningPool } from '../fixtures.js';
import { matrixOf, multiply, randomMatrix } from './fixtures.js';

const crew = runningPool(2);
afterAll(() => crew.dispose());

function randomBand(outputs: number, inputs: number, most: number): Band {
  const width = Math.min(most, inputs);
  const first = Int32Array.from(randomArray(outputs, inputs), (u) => ((u + 1) / 2) * (inputs - width + 1));
  return { width, first, weights: Float32Array.from(randomArray(outputs * width, outputs)) };
}

/** The double sum, with no intermediate field. */
function transfer({ x, y }: Transfer, input: Float64Array, columns: number) {
  return Float64Array.from({ length: 2 * x.first.length * y.first.length }, (_, n) => {
    const [i, j] = [(n >> 1) % x.first.length, Math.floor((n >> 1) / x.first.length)];
    let sum = 0;
    for (let t = 0; t < y.width; t++)
      for (let s = 0; s < x.width; s++) {
        const node = (y.first[j] + t) * columns + x.first[i] + s;
        sum += y.weights[j * y.width + t] * x.weights[i * x.width + s] * input[2 * node + (n & 1)];
      }
    return sum;
  });
}

it.each([
  { nx: 2, ny: 3, reach: 3, fineX: 5, fineY: 4, width: 1, pool: new ThreadPool(1) },
  { nx: 17, ny: 12, reach: 2, fineX: 9, fineY: 31, width: 4, pool: new ThreadPool(1) },
  { nx: 60, ny: 71, reach: 3, fineX: 201, fineY: 180, width: 11, pool: crew },
])(
  'matches its formula, term by term, on $nx × $ny nodes',
  async ({ fineX, fineY, width, pool, ...shape }) => {
    const { nx, ny, reach } = shape;
    const side = 2 * reach + 1;
    const positive = (length: number) => randomArray(length, length).map((value) => 2 + value);
    const plan = {
      matrix: randomMatrix(shape),
      stencil: randomArray(2 * side * side, 4),
      diagonal: positive(nx * ny),
      down: { x: randomBand(nx, fineX, width), y: randomBand(ny, fineY, width) },
      up: { x: randomBand(fineX, nx, width + 1), y: randomBand(fineY, ny, width + 2) },
    };
    const q = matrixOf(shape, (_i, _j, di, dj) => [
      ...plan.stencil.subarray(2 * ((dj + reach) * side + di + reach)),
    ]);
    const diagonal = positive(fineX * fineY);
    const preconditioner = await CpuSparsePreconditioner.create(pool, plan, diagonal, new Pacer());
    const factor = await factorise(pool, plan.matrix, new Pacer());

    for (const seed of [1, 2]) {
      const input = randomArray(2 * fineX * fineY, seed);
      const [coarse, solved] = [transfer(plan.down, input, fineX), new Float64Array(2 * nx * ny)];
      factor.solve(coarse, solved);
      const correction = multiply(q, solved).map((value, n) => value - coarse[n] / plan.diagonal[n >> 1]);
      const expected = transfer(plan.up, correction, nx).map(
        (value, n) => value + input[n] / diagonal[n >> 1],
      );
      const output = new Float64Array(input.length);
      preconditioner.apply(input, output);
      expect(relativeError(output, expected)).toBeLessThan(1e-13);
    }
    factor.dispose();
    preconditioner.dispose();
  },
);

import { afterAll, afterEach, describe, expect, it, vi } from 'vitest';
import { Arena } from '../../../../host/cpu/arena.js';
import { factorise } from '../../../../host/cpu/sparse/factor.js';
import { ThreadPool } from '../../../../host/cpu/threads.js';
import { SingularError } from '../../../../host/errors.js';
import { Pacer } from '../../../../host/solver/pacer.js';
import { dissect } from '../../../../host/sparse/dissection.js';
import type { Factor } from '../../../../host/sparse/factor.js';
import type { StencilMatrix } from '../../../../host/sparse/plan.js';
import { relativeError } from '../../../support/compare.js';
import { randomArray, seededRandom } from '../../../support/random.js';
import { runningPool } from '../fixtures.js';
import { matrixOf, multiply, randomMatrix } from './fixtures.js';

const [alone, crew] = [new ThreadPool(1), runningPool(3)];
afterAll(() => crew.dispose());
afterEach(() => vi.restoreAllMocks());

function solved(factor: Factor, rhs: Float64Array) {
  const solution = new Float64Array(rhs.length);
  factor.solve(rhs, solution);
  return solution;
}

async function residual(matrix: StencilMatrix, pool = alone, arenaBytes?: number) {
  const factor = await factorise(pool, matrix, new Pacer(), arenaBytes);
  const rhs = randomArray(2 * matrix.nx * matrix.ny, 1);
  const solution = solved(factor, rhs);
  factor.dispose();
  return relativeError(multiply(matrix, solution), rhs);
}

/** The arenas that are used from now on, and those that are disposed. */
function watchArenas() {
  const [allocate, dispose] = [vi.spyOn(Arena.prototype, 'allocate'), vi.spyOn(Arena.prototype, 'dispose')];
  return () => ({
    used: new Set(allocate.mock.contexts).size,
    disposed: new Set(dispose.mock.contexts).size,
  });
}

/** to[rows] += sign · block · from[columns]. */
function addBlock(
  to: Float64Array,
  rows: Int32Array,
  block: Float32Array,
  from: Float64Array,
  columns: Int32Array,
  sign: number,
) {
  let at = 0;
  for (const row of rows)
    for (const column of columns) {
      const [re, im] = [sign * block[at++], sign * block[at++]];
      to[2 * row] += re * from[2 * column] - im * from[2 * column + 1];
      to[2 * row + 1] += re * from[2 * column + 1] + im * from[2 * column];
    }
}

describe('the sparse factor, against the rows of its matrix', () => {
  const next = seededRandom(5);
  const side = () => 1 + Math.floor(40 * next());
  const sides = [
    [1, 1],
    [1, 2],
    [90, 1],
    [3, 200],
    [7, 7],
    ...Array.from({ length: 10 }, () => [side(), side()]),
  ];

  it.each(sides)('solves on %i × %i nodes', async (nx, ny) => {
    for (const reach of [2, 3]) expect(await residual(randomMatrix({ nx, ny, reach }))).toBeLessThan(5e-6);
  });

  it('solves with fronts of many panels and tiles, on one thread and on three', async () => {
    const matrix = randomMatrix({ nx: 101, ny: 94, reach: 3 });
    for (const pool of [alone, crew]) expect(await residual(matrix, pool)).toBeLessThan(5e-6);
  });

  it('pivots when the diagonal is zero and the large entries lie off it', async () => {
    const shape = { nx: 70, ny: 60, reach: 3 };
    const offsetOf = (from: number, to: number) => [
      (to % 70) - (from % 70),
      Math.floor(to / 70) - Math.floor(from / 70),
    ];
    // Each pivot is paired with the furthest in reach in its front, so the blocks stay well conditioned.
    const partners = new Map<number, number>();
    for (const { pivots } of dissect(shape))
      for (const node of pivots) {
        if (partners.has(node)) continue;
        const free = pivots.filter(
          (to) => !partners.has(to) && offsetOf(node, to).every((d) => Math.abs(d) <= 3),
        );
        partners.set(node, free[free.length - 1]).set(free[free.length - 1], node);
      }
    const plain = randomMatrix(shape, 0);
    const row = (i: number, j: number, into: Float64Array) => {
      plain.row(i, j, into);
      const [di, dj] = offsetOf(j * 70 + i, partners.get(j * 70 + i) ?? NaN);
      into[2 * ((dj + 3) * 7 + di + 3) + (i % 2)] = 7;
    };
    for (const pool of [alone, crew]) expect(await residual({ ...shape, row }, pool)).toBeLessThan(5e-6);
  });

  it('solves an indefinite Helmholtz equation with a little damping', async () => {
    const weights = [-1 / 12, 4 / 3, -5 / 2, 4 / 3, -1 / 12];
    const matrix = matrixOf({ nx: 80, ny: 80, reach: 2 }, (_i, _j, di, dj) =>
      di || dj ? [di && dj ? 0 : weights[di + dj + 2], 0] : [2 * weights[2] + 1.5, 0.05],
    );
    expect(await residual(matrix)).toBeLessThan(1e-3);
  });

  it('spans several memories', async () => {
    const matrix = randomMatrix({ nx: 60, ny: 75, reach: 3 });
    for (const pool of [alone, crew]) {
      const count = watchArenas();
      expect(await residual(matrix, pool, 3e6)).toBeLessThan(5e-6);
      expect(count().used).toBeGreaterThan(5);
      expect(count().disposed).toBe(count().used);
      vi.restoreAllMocks();
    }
  });

  it('is linear to float64 rounding', async () => {
    const factor = await factorise(alone, randomMatrix({ nx: 30, ny: 31, reach: 3 }), new Pacer());
    const [a, b] = [1, 2].map((seed) => randomArray(2 * 30 * 31, seed));
    const mix = (x: Float64Array, y: Float64Array) => x.map((value, n) => value + 0.3 * y[n]);
    expect(relativeError(solved(factor, mix(a, b)), mix(solved(factor, a), solved(factor, b)))).toBeLessThan(
      1e-14,
    );
  });

  it('gives blocks that solve by the documented sweeps', async () => {
    const matrix = randomMatrix({ nx: 58, ny: 66, reach: 3 });
    const factor = await factorise(crew, matrix, new Pacer(), 6e6);
    const rhs = randomArray(2 * 58 * 66, 3);
    const [r, v] = [rhs.slice(), new Float64Array(rhs.length)];
    const steps = factor.fronts.map((front, index) => ({ ...front, ...factor.blocksOf(index) }));
    factor.dispose();
    for (const { pivots, border, lower } of steps) addBlock(r, border, lower, r, pivots, -1);
    for (const { pivots, border, inverse, upper } of steps.reverse()) {
      addBlock(v, pivots, inverse, r, pivots, 1);
      addBlock(v, pivots, upper, v, border, -1);
    }
    expect(relativeError(multiply(matrix, v), rhs)).toBeLessThan(5e-6);
  });
});

describe('a factorisation that cannot finish', () => {
  const shape = { nx: 64, ny: 64, reach: 3 };
  const spoilt = (node: number, value: number): StencilMatrix => {
    const matrix = randomMatrix(shape);
    return {
      ...shape,
      row: (i, j, into) => (j * 64 + i === node ? into.fill(value) : matrix.row(i, j, into)),
    };
  };

  it.each([
    ['a zero row in a leaf', spoilt(0, 0)],
    ['a zero row in the last front', spoilt(31 * 64 + 5, 0)],
    ['a row that is not a number', spoilt(700, NaN)],
    ['a row beyond float32', spoilt(700, 1e60)],
    ['dependent rows', matrixOf({ nx: 3, ny: 3, reach: 2 }, (i, j, di) => [(1 + i + j) / (3 + i + di), 0])],
  ])('reports %s and frees its memory', async (_, matrix) => {
    const count = watchArenas();
    await expect(factorise(crew, matrix, new Pacer())).rejects.toThrow(SingularError);
    expect(count()).toEqual({ used: 2, disposed: 2 });
  });

  it.each([2, 30, 70])('frees its memory when cancelled at pause %i', async (pauses) => {
    const [count, pacer] = [watchArenas(), new Pacer()];
    vi.spyOn(pacer, 'pause').mockImplementation(() =>
      --pauses ? Promise.resolve() : Promise.reject(new Error('stop')),
    );
    await expect(factorise(alone, randomMatrix(shape), pacer)).rejects.toThrow('stop');
    expect(count()).toEqual({ used: 2, disposed: 2 });
  });
});

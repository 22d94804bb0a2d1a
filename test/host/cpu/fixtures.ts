import { Fft } from '../../../bench/reference/line-fft.js';
import { Arena } from '../../../host/cpu/arena.js';
import { ThreadPool } from '../../../host/cpu/threads.js';
import { TERMS, type Coefficients, type Equation, type Multipliers } from '../../../host/equation.js';
import { spawnNodeWorker } from '../../../src/node/workers.js';
import { randomArray } from '../../support/random.js';

/** An equation of random numbers, with tables of its own for the derivatives if asked. */
export function randomEquation(nx: number, ny: number, px: number, py: number, tables = false): Equation {
  let seed = nx;
  const table = (): Float64Array => randomArray(2 * (px / 2 + 1) * (py / 2 + 1), seed++);
  const values = (name: string): Float64Array => randomArray((name === 'w' ? 2 : 1) * nx * ny, seed++);
  const coefficients = Object.fromEntries([...TERMS, 'diagonal'].map((name) => [name, values(name)]));
  const derivatives = tables ? Object.fromEntries(TERMS.slice(2).map((term) => [term, table()])) : undefined;
  return {
    lattice: { nx, ny, spacing: 1.7 },
    coefficients: coefficients as unknown as Coefficients,
    multipliers: { px, py, w: table(), phi: table(), derivatives } as Multipliers,
  };
}

/** A 2-D transform by the plain scalar code, in place. */
export function plainTransform(data: Float64Array, nx: number, ny: number, inverse: boolean): Float64Array {
  const [alongX, alongY, column] = [new Fft(nx), new Fft(ny), new Float64Array(2 * ny)];
  for (let j = 0; j < ny; j++) alongX.transform(data.subarray(2 * j * nx, 2 * (j + 1) * nx), inverse);
  for (let i = 0; i < nx; i++) {
    const at = (n: number): number => 2 * ((n >> 1) * nx + i) + (n & 1);
    for (let n = 0; n < 2 * ny; n++) column[n] = data[at(n)];
    alongY.transform(column, inverse);
    for (let n = 0; n < 2 * ny; n++) data[at(n)] = column[n];
  }
  return data;
}

/** A pool whose last worker has been seen to take a task, by the mark that it left in its scratch line. */
export function runningPool(count: number): ThreadPool {
  const pool = new ThreadPool(count, spawnNodeWorker);
  const arena = new Arena(pool, 2 ** 16);
  const [data, zero, scratch] = [
    arena.storeFloats([1, 1]),
    arena.storeWords([0]),
    arena.allocate(64 * count),
  ];
  const deadline = Date.now() + 60_000;
  while (arena.floats(scratch + 64 * (count - 1), 1)[0] === 0) {
    if (Date.now() > deadline) throw new Error('No worker took a task.');
    arena.run('transformLines', 10_000, 1e6, [scratch, 64, data, 0, 0, 1, zero, zero, zero]);
  }
  arena.dispose();
  return pool;
}

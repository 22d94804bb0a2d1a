import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { Arena } from '../../../host/cpu/arena.js';
import { CpuBackend } from '../../../host/cpu/backend.js';
import { ThreadPool, type SpawnWorker } from '../../../host/cpu/threads.js';
import { randomArray } from '../../support/random.js';
import { randomEquation, runningPool } from './fixtures.js';

const [NX, NY] = [181, 150];
const equation = randomEquation(NX, NY, 384, 300);
const density = randomArray(2 * NX * NY, 1);

/** Arnoldi steps and a convolution, which between them use every kernel of the back end. */
async function everyKernel(pool: ThreadPool): Promise<Buffer> {
  const backend = new CpuBackend(pool, equation);
  const basis = backend.createBasis(13);
  const [vector, image] = [backend.createVector(), backend.createVector()];
  const size = Math.sqrt(density.reduce((sum, value) => sum + value * value, 0));
  basis.start(density.map((value) => value / size));
  for (let step = 0; step < 12; step++) {
    basis.load(step, vector);
    backend.applyOperator(vector, image);
    basis.extend(image);
  }
  basis.combine(randomArray(24, 2), vector);
  const fields = backend.convolve(vector, [{ table: 'w', orderX: 1, orderY: 2 }], 3);
  const arrays = [...(await basis.readColumns()), image, ...fields];
  backend.dispose();
  expect(arrays.every((values) => values.every(Number.isFinite))).toBe(true);
  return Buffer.concat(arrays.map((values) => new Uint8Array(values.buffer)));
}

/** Repeats a small job, since a busy machine may let the caller take every task of one. */
function runLines(pool: ThreadPool, scratch: number | undefined, bytesPerThread: number): void {
  const arena = new Arena(pool, 2 ** 16);
  try {
    const [data, zero] = [arena.storeFloats([1, 1]), arena.storeWords([0])];
    const args = [scratch ?? arena.allocate(64), bytesPerThread, data, 0, 0, 1, zero, zero, zero];
    for (const deadline = Date.now() + 60_000; Date.now() < deadline;)
      arena.run('transformLines', 10_000, 1e6, args);
  } finally {
    arena.dispose();
  }
}

describe('ThreadPool', () => {
  const OUTSIDE_MEMORY = 2 ** 29;
  let pool: ThreadPool;
  let alone: Buffer;
  beforeAll(async () => {
    alone = await everyKernel(new ThreadPool(1));
    pool = runningPool(3);
  });
  afterAll(() => {
    pool.dispose();
  });

  it('gives the one-thread answer on three threads, bit for bit', async () => {
    for (let run = 0; run < 3; run++) expect((await everyKernel(pool)).equals(alone)).toBe(true);
  });

  it('throws when a kernel faults in a worker alone, and serves the next job', async () => {
    expect(() => {
      runLines(pool, undefined, OUTSIDE_MEMORY);
    }).toThrow(/transformLines failed in a worker.*out of bounds/);
    expect((await everyKernel(pool)).equals(alone)).toBe(true);
  });

  it('throws when a kernel faults on every thread, and serves the next job', async () => {
    expect(() => {
      runLines(pool, OUTSIDE_MEMORY, 64);
    }).toThrow(/out of bounds/);
    expect((await everyKernel(pool)).equals(alone)).toBe(true);
  });

  it.each(['are refused', 'never start'])('does all the work itself when workers %s', async (fate) => {
    let [asked, running] = [0, 0];
    const spawn: SpawnWorker = () => {
      asked++;
      if (fate === 'are refused') throw new Error('No more threads.');
      running++;
      return { post: () => undefined, terminate: () => void running-- };
    };
    const unmanned = new ThreadPool(4, spawn);
    for (let run = 0; run < 3; run++) expect((await everyKernel(unmanned)).equals(alone)).toBe(true);
    unmanned.dispose();
    expect(asked).toBeGreaterThan(0);
    expect(running).toBe(0);
  });
});

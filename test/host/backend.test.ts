import { describe, expect, it, onTestFinished } from 'vitest';
import { CpuBackend } from '../../host/cpu/backend.js';
import { ThreadPool } from '../../host/cpu/threads.js';
import type { Equation } from '../../host/equation.js';
import { GpuBackend } from '../../host/gpu/backend.js';
import { addScaled } from '../../host/math/arrays.js';
import { norm } from '../../host/math/complex.js';
import type { Backend, KrylovBasis } from '../../host/solver/backend.js';
import { arrayOperator } from '../../host/solver/engine.js';
import { relativeError } from '../support/compare.js';
import { directOperator, randomEquation } from '../support/direct-operator.js';
import { testDevice } from '../support/gpu.js';
import { randomArray } from '../support/random.js';

const BACKENDS: Record<string, (equation: Equation) => Promise<Backend<unknown>>> = {
  cpu: (equation) => Promise.resolve(new CpuBackend(new ThreadPool(1), equation)),
  'webgpu, registers': async (equation) => GpuBackend.create(await testDevice(), equation, 'registers'),
  'webgpu, workgroup': async (equation) => GpuBackend.create(await testDevice(), equation, 'workgroup'),
};

const SMALL = { nx: 13, ny: 9, spacing: 3 };

/** aᴴ b. */
function innerProduct(a: Float64Array, b: Float64Array): number[] {
  let [re, im] = [0, 0];
  for (let i = 0; i < a.length; i += 2) {
    re += a[i] * b[i] + a[i + 1] * b[i + 1];
    im += a[i] * b[i + 1] - a[i + 1] * b[i];
  }
  return [re, im];
}

/** Σ weights_j vectors_j. */
function combination(vectors: Float64Array[], weights: Float64Array): Float64Array {
  const sum = new Float64Array(vectors[0].length);
  for (let j = 0; 2 * j < weights.length; j++) {
    const timesI = vectors[j].map((_, i, parts) => (i % 2 ? parts[i - 1] : -parts[i + 1]));
    addScaled(addScaled(sum, vectors[j], weights[2 * j]), timesI, weights[2 * j + 1]);
  }
  return sum;
}

function unit(values: Float64Array): Float64Array {
  const size = norm(values);
  return values.map((part) => part / size);
}

describe.each(Object.keys(BACKENDS))('the %s back end', (name) => {
  async function open(equation: Equation): Promise<Backend<unknown>> {
    const backend = await BACKENDS[name](equation);
    onTestFinished(() => {
      backend.dispose();
    });
    return backend;
  }

  /** A basis made from `inputs`, the first of unit norm, with its vectors and columns read back. */
  async function orthogonalise(
    backend: Backend<unknown>,
    inputs: Float64Array[],
  ): Promise<{ basis: KrylovBasis<unknown>; vectors: Float64Array[]; columns: Float64Array[] }> {
    const [basis, vector] = [backend.createBasis(inputs.length), backend.createVector()];
    onTestFinished(() => {
      basis.dispose();
    });
    inputs.forEach((input, index) => {
      backend.upload(input, vector);
      if (index === 0) basis.start(vector);
      else basis.extend(vector);
    });
    const columns = await basis.readColumns();
    const vectors = [];
    for (let index = 0; index < inputs.length; index++) {
      basis.load(index, vector);
      vectors.push(await backend.download(vector));
    }
    return { basis, vectors, columns };
  }

  it.each([false, true])(
    'applies the operator as a direct sum does (derivative tables: %s)',
    async (tables) => {
      const equation = randomEquation(SMALL, tables, 1);
      const backend = await open(equation);
      const [apply, direct] = [arrayOperator(backend), directOperator(equation)];
      for (const seed of [2, 3]) {
        const density = randomArray(2 * SMALL.nx * SMALL.ny, seed);
        expect(relativeError(await apply(density), direct(density))).toBeLessThan(50 * backend.epsilon);
      }
    },
  );

  it('divides by the diagonal', async () => {
    const equation = randomEquation(SMALL, false, 4);
    const backend = await open(equation);
    const [input, output] = [backend.createVector(), backend.createVector()];
    const values = randomArray(2 * SMALL.nx * SMALL.ny, 5);
    backend.upload(values, input);
    backend.divideByDiagonal(input, output);
    const expected = values.map((part, i) => part / equation.coefficients.diagonal[i >> 1]);
    expect(relativeError(await backend.download(output), expected)).toBeLessThan(10 * backend.epsilon);
  });

  it.each([
    { lattice: SMALL, count: 37 },
    { lattice: { nx: 131, ny: 127, spacing: 1 }, count: 6 },
  ])(
    'factors $count nearly parallel vectors into an orthonormal basis and columns',
    async ({ lattice, count }) => {
      const backend = await open(randomEquation(lattice, false, 6));
      const tolerance = 100 * backend.epsilon;
      const length = 2 * lattice.nx * lattice.ny;
      // One sweep of Gram-Schmidt would leave these a thousand roundoffs from orthogonal.
      const inputs = Array.from({ length: count }, (_, j) =>
        unit(addScaled(randomArray(length, 7), randomArray(length, 100 + j), 1e-3)),
      );
      const { basis, vectors, columns } = await orthogonalise(backend, inputs);

      const gram = vectors.flatMap((a) => vectors.flatMap((b) => innerProduct(a, b)));
      const identity = vectors.flatMap((a) => vectors.flatMap((b) => [a === b ? 1 : 0, 0]));
      expect(relativeError(gram, identity)).toBeLessThan(tolerance);
      expect(columns.map((column) => column.length / 2)).toEqual(inputs.slice(1).map((_, j) => j + 2));
      for (const [j, column] of columns.entries())
        expect(relativeError(combination(vectors, column), inputs[j + 1])).toBeLessThan(tolerance);
      expect(await basis.readColumns()).toEqual([]);

      const into = backend.createVector();
      for (const used of [count, count - 3, 1]) {
        const weights = randomArray(2 * used, used);
        basis.combine(weights, into);
        expect(relativeError(await backend.download(into), combination(vectors, weights))).toBeLessThan(
          tolerance,
        );
      }
    },
  );

  it('appends zeros for a vector already in the span, and forgets unread columns at a restart', async () => {
    const backend = await open(randomEquation(SMALL, false, 8));
    const axis = (value: number): Float64Array => new Float64Array(2 * SMALL.nx * SMALL.ny).fill(value, 0, 1);
    const { basis, vectors, columns } = await orthogonalise(backend, [axis(1), axis(3)]);
    expect(columns.map((column) => column.map(Math.abs))).toEqual([Float64Array.of(3, 0, 0, 0)]);
    expect(norm(vectors[1])).toBe(0);

    const vector = backend.createVector();
    backend.upload(axis(1), vector);
    basis.start(vector);
    basis.extend(vector);
    basis.start(vector);
    expect(await basis.readColumns()).toEqual([]);
  });
});

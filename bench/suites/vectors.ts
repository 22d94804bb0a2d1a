import { CpuBackend } from '../../host/cpu/backend.js';
import type { Backend } from '../../host/solver/backend.js';
import { randomArray } from '../../test/support/random.js';
import { checkKernel, KERNEL_TOLERANCE } from '../check.js';
import { plainBasis, plainCombination } from '../reference/vectors.js';
import type { BackendName, Figures } from '../report.js';
import { borrow, type Context, deviceOf, sizesOf, type Suite } from '../suite.js';
import { timeKernel } from '../timing.js';
import { noiseEquation } from './operator.js';

const BASIS = 12;
/** The inner products, and as many subtractions, in one sweep over the whole basis. */
const PAIRS = (BASIS * (BASIS - 1)) / 2;

/** Work that leaves `expected` in the output once `finish` has run. Counts are for one node. */
interface Trial {
  readonly work: () => void;
  readonly finish?: () => void;
  readonly expected: Float64Array;
  readonly flops: number;
  /** Complex numbers read or written. */
  readonly traffic: number;
}

type Kernel = <V>(
  backend: Backend<V>,
  diagonal: Float64Array,
  output: V,
  own: { dispose(): void }[],
) => Trial;

function uploaded<V>(backend: Backend<V>, values: Float64Array): V {
  const vector = backend.createVector();
  backend.upload(values, vector);
  return vector;
}

const divided = (values: Float64Array, diagonal: Float64Array): Float64Array =>
  values.map((part, i) => part / diagonal[i >> 1]);

const divide: Kernel = (backend, diagonal, output) => {
  const values = randomArray(2 * diagonal.length, 1);
  const input = uploaded(backend, values);
  const work = (): void => backend.divideByDiagonal(input, output);
  return { work, expected: divided(values, diagonal), flops: 2, traffic: 2.5 };
};

/** Each vector is divided by the diagonal on its way in, since `extend` overwrites it. */
const orthogonalise: Kernel = (backend, diagonal, output, own) => {
  const values = Array.from({ length: BASIS }, (_, j) => randomArray(2 * diagonal.length, j + 1));
  const units = plainBasis(values.map((vector) => divided(vector, diagonal)));
  const [first, ...rest] = [units[0], ...values.slice(1)].map((vector) => uploaded(backend, vector));
  const weights = randomArray(2 * BASIS, 0);
  const basis = backend.createBasis(BASIS);
  own.push(basis);
  const work = (): void => {
    basis.start(first);
    for (const vector of rest) {
      backend.divideByDiagonal(vector, output);
      basis.extend(output);
    }
  };
  const finish = (): void => basis.combine(weights, output);
  // Two sweeps. A step also divides (2.5), passes over its vector in both (6), and normalises (3).
  const counts = { flops: 32 * PAIRS + 8 * rest.length, traffic: 4 * PAIRS + 11.5 * rest.length + 2 };
  return { work, finish, expected: plainCombination(units, weights), ...counts };
};

const combine: Kernel = (...parts) => {
  const { work, finish = work, expected } = orthogonalise(...parts);
  work();
  return { work: finish, expected, flops: 8 * BASIS, traffic: BASIS + 1 };
};

const KERNELS: Readonly<Record<string, Kernel>> = {
  divide,
  [`orthogonalise ${BASIS}`]: orthogonalise,
  [`combine ${BASIS}`]: combine,
};

async function measure(context: Context, name: BackendName, size: number, kernel: Kernel): Promise<Figures> {
  const gpu = deviceOf(context, name);
  const equation = noiseEquation(context, name, size);
  const measureOn = async <V>(backend: Backend<V>): Promise<Figures> => {
    const own: { dispose(): void }[] = [];
    try {
      const output = backend.createVector();
      const { work, finish, expected, flops, traffic } = kernel(
        backend,
        equation.coefficients.diagonal,
        output,
        own,
      );
      const timing = await timeKernel(context.plan, gpu, work);
      finish?.();
      const check = checkKernel(await backend.download(output), expected, KERNEL_TOLERANCE[name]);
      return { ...check, ...timing, flops: flops * size ** 2, bytes: traffic * (gpu ? 8 : 16) * size ** 2 };
    } finally {
      for (const part of own) part.dispose();
    }
  };
  if (!gpu) return borrow(new CpuBackend(context.pool, equation), measureOn);
  const { GpuBackend } = await import('../../host/gpu/backend.js');
  return borrow(await GpuBackend.create(gpu, equation), measureOn);
}

export const vectorSuite: Suite = {
  name: 'vectors',
  title: 'Vector kernels',
  summary: `The rest of GMRES: a diagonal scaling, Gram-Schmidt on ${BASIS} vectors, and their linear combination.`,
  countsBytes: true,
  *jobs(context) {
    for (const size of sizesOf(context.plan, [250, 500, 1000], [125]))
      for (const [name, kernel] of Object.entries(KERNELS))
        for (const backend of context.plan.backends)
          yield { name, backend, size, measure: () => measure(context, backend, size, kernel) };
  },
};

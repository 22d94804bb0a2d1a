import { CpuBackend } from '../../host/cpu/backend.js';
import { checkCpuCapacity } from '../../host/cpu/capacity.js';
import type { Equation } from '../../host/equation.js';
import { checkGpuCapacity } from '../../host/gpu/capacity.js';
import { GpuOperator } from '../../host/gpu/operator.js';
import { paddedSize } from '../../host/kernels/padding.js';
import { randomEquation } from '../../test/support/direct-operator.js';
import { randomArray } from '../../test/support/random.js';
import { checkKernel, KERNEL_TOLERANCE } from '../check.js';
import { fftFlops } from '../reference/fft.js';
import { plainOperator } from '../reference/operator.js';
import type { BackendName, Figures } from '../report.js';
import { borrow, type Context, deviceOf, type Job, lazy, sizesOf, type Suite } from '../suite.js';
import { timeKernel } from '../timing.js';
import { measureGpuKernel } from './gpu-kernel.js';

/** An equation of noise, so that an error in any term shows. Throws a `CapacityError` before making one too large. */
export function noiseEquation(context: Context, backend: BackendName, size: number): Equation {
  const lattice = { nx: size, ny: size, spacing: 1 };
  const gpu = deviceOf(context, backend);
  if (gpu) checkGpuCapacity(gpu, lattice, false);
  else checkCpuCapacity(lattice, false);
  return randomEquation(lattice, false, size);
}

/** What no implementation avoids: the two vectors, the coefficients and the tables, once each. */
function leastBytes({ coefficients, multipliers }: Equation, density: Float64Array): number {
  const arrays = [
    density,
    density,
    multipliers.w,
    multipliers.phi,
    ...(Object.values(coefficients) as Float64Array[]),
  ];
  return arrays.reduce((sum, { byteLength }) => sum + byteLength, 0);
}

export function operatorJobs(context: Context, size: number): Job[] {
  const { plan, pool } = context;
  const padded = paddedSize(size);
  // Eight transforms, each of every padded column and of the lattice's own rows.
  const flops = 8 * (size + padded) * fftFlops(padded);
  const density = lazy(() => randomArray(2 * size * size, 1));
  let expected: Float64Array | undefined;
  const measure = async (backend: BackendName): Promise<Figures> => {
    const equation = noiseEquation(context, backend, size);
    const wanted = (expected ??= plainOperator(equation, density()));
    const gpu = deviceOf(context, backend);
    if (gpu) {
      const operator = await GpuOperator.create(gpu, equation);
      return {
        ...(await measureGpuKernel(gpu, operator, density(), wanted, (work) => timeKernel(plan, gpu, work))),
        flops,
      };
    }
    return borrow(new CpuBackend(pool, equation), async (cpu) => {
      const [input, output] = [cpu.createVector(), cpu.createVector()];
      cpu.upload(density(), input);
      const timing = await timeKernel(plan, gpu, () => cpu.applyOperator(input, output));
      const check = checkKernel(await cpu.download(output), wanted, KERNEL_TOLERANCE.cpu);
      return { ...check, ...timing, flops, bytes: leastBytes(equation, density()) };
    });
  };
  return plan.backends.map((backend) => ({
    name: 'operator',
    backend,
    size,
    measure: () => measure(backend),
  }));
}

export const operatorSuite: Suite = {
  name: 'operator',
  title: 'Operator',
  summary: 'One application of the integral operator: seven convolutions on the padded grid.',
  countsBytes: true,
  *jobs(context) {
    for (const size of sizesOf(context.plan, [125, 250, 500, 1000], [64, 125]))
      yield* operatorJobs(context, size);
  },
};

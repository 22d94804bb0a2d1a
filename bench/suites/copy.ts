import type { GpuDevice } from '../../host/gpu/device.js';
import { checkKernel } from '../check.js';
import type { Figures, Plan } from '../report.js';
import { deviceOf, type Suite } from '../suite.js';
import { timeKernel } from '../timing.js';

/** The full size is WebGPU's least limit on a binding. */
const COPY_BYTES = { full: 2 ** 27, quick: 2 ** 24 };

async function measureCopy(plan: Plan, gpu: GpuDevice | undefined): Promise<Figures> {
  const source = new Uint32Array(COPY_BYTES[plan.quick ? 'quick' : 'full'] / 4).map((_, i) => i);
  const bytes = 2 * source.byteLength;
  if (!gpu) {
    const target = new Uint32Array(source.length);
    const timing = await timeKernel(plan, gpu, () => target.set(source));
    return { ...checkKernel(target, source, 0), ...timing, bytes };
  }
  const [from, to] = ['source', 'copy'].map((label) => gpu.createBuffer(source.byteLength, label));
  try {
    gpu.device.queue.writeBuffer(from, 0, source);
    const timing = await timeKernel(plan, gpu, () => gpu.copy(from, 0, to, 0, from.size));
    return { ...checkKernel(new Uint32Array(await gpu.read(to)), source, 0), ...timing, bytes };
  } finally {
    from.destroy();
    to.destroy();
  }
}

export const copySuite: Suite = {
  name: 'copy',
  title: 'Copy bandwidth',
  summary: 'One buffer copied to another, counting bytes read and written. The yardstick for the kernels.',
  countsBytes: true,
  jobs: (context) =>
    context.plan.backends.map((backend) => ({
      name: 'copy',
      backend,
      measure: () => measureCopy(context.plan, deviceOf(context, backend)),
    })),
};

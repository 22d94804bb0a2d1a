import type { Dispatch, GpuDevice } from '../../host/gpu/device.js';
import { checkKernel, KERNEL_TOLERANCE } from '../check.js';
import type { Figures, Timing } from '../report.js';

export interface GpuKernel {
  readonly dispatches: (input: GPUBuffer, output: GPUBuffer) => readonly Dispatch[];
  readonly bytesMoved: number;
  dispose(): void;
}

/** Times a kernel from one buffer into another, checks what the timed runs left there, and disposes of it. */
export async function measureGpuKernel(
  gpu: GpuDevice,
  kernel: GpuKernel,
  values: Float64Array,
  expected: Float64Array,
  time: (work: () => void) => Promise<Timing>,
): Promise<Figures> {
  const [input, output] = ['input', 'output'].map((label) => gpu.createBuffer(4 * values.length, label));
  try {
    gpu.device.queue.writeBuffer(input, 0, new Float32Array(values));
    const timing = await time(() => gpu.run(kernel.dispatches(input, output)));
    const got = new Float32Array(await gpu.read(output));
    return { ...checkKernel(got, expected, KERNEL_TOLERANCE.webgpu), ...timing, bytes: kernel.bytesMoved };
  } finally {
    input.destroy();
    output.destroy();
    kernel.dispose();
  }
}

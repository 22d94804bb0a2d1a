import { transform2d } from '../../host/cpu/fft.js';
import { COMPLEX_BYTES } from '../../host/gpu/device.js';
import { GpuFft2d } from '../../host/gpu/fft/fft2d.js';
import { CapacityError } from '../../host/errors.js';
import { fftSize } from '../../host/math/fft-size.js';
import { randomArray } from '../../test/support/random.js';
import { checkKernel, KERNEL_TOLERANCE } from '../check.js';
import type { PeerFft } from '../peers/webgpu-fft.js';
import { fftFlops, plainFft2d } from '../reference/fft.js';
import type { Figures } from '../report.js';
import { type Context, type Job, lazy, sizesOf, type Suite } from '../suite.js';
import { finished, timeAwaited, timeKernel } from '../timing.js';
import { measureGpuKernel } from './gpu-kernel.js';

/** The row that is timed as the WebGPU peers are. */
export const AWAITED_FFT = 'flexwave, one at a time';
/** Peers compute their twiddles with WGSL's sin and cos, which may be off by 2⁻¹¹. */
const PEER_TOLERANCE = 2e-3;

interface Sample {
  readonly size: number;
  readonly flops: number;
  readonly input: () => Float64Array;
  readonly expected: () => Float64Array;
}

function sampleOf(size: number): Sample {
  const input = lazy(() => randomArray(2 * size * size, size));
  return { size, flops: fftFlops(size * size), input, expected: lazy(() => plainFft2d(input(), size, size)) };
}

async function onGpu(
  context: Context,
  { size, flops, input, expected }: Sample,
  awaited: boolean,
): Promise<Figures> {
  const gpu = context.gpu();
  if (COMPLEX_BYTES * size * size > gpu.device.limits.maxStorageBufferBindingSize)
    throw new CapacityError("It is over this device's maxStorageBufferBindingSize.");
  const figures = await measureGpuKernel(
    gpu,
    await GpuFft2d.create(gpu, size, size),
    input(),
    expected(),
    (work) =>
      awaited
        ? timeAwaited(context.plan, () => {
            work();
            return finished(gpu);
          })
        : timeKernel(context.plan, gpu, work),
  );
  return { ...figures, flops };
}

async function onCpu({ plan, pool }: Context, { size, flops, input, expected }: Sample): Promise<Figures> {
  const data = new Float64Array(input().length);
  const timing = await timeAwaited(plan, () => {
    data.set(input());
    transform2d(pool, data, size, size, false);
  });
  // Three copies and two passes, each of which reads and writes the array.
  return {
    ...checkKernel(data, expected(), KERNEL_TOLERANCE.cpu),
    ...timing,
    flops,
    bytes: 10 * data.byteLength,
  };
}

async function* webgpuPeerJobs(context: Context, sample: Sample): AsyncGenerator<Job> {
  const { host, plan } = context;
  const { size, flops, input, expected } = sample;
  // The peers transform powers of two alone.
  if (!host.webgpuPeers || !Number.isInteger(Math.log2(size))) return;
  const label = { backend: 'webgpu', size } as const;
  yield { ...label, name: AWAITED_FFT, measure: () => onGpu(context, sample, true) };
  let peers: PeerFft[];
  try {
    context.gpu();
    peers = await host.webgpuPeers(size, new Float32Array(input()));
  } catch (error) {
    yield { ...label, name: 'WebGPU peers', peer: true, measure: () => Promise.reject(error as Error) };
    return;
  }
  try {
    for (const peer of peers) {
      const measure = async (): Promise<Figures> => {
        const timing = await timeAwaited(plan, () => peer.run());
        return { ...checkKernel(await peer.read(), expected(), PEER_TOLERANCE), ...timing, flops };
      };
      yield { ...label, name: peer.name, peer: true, measure };
    }
  } finally {
    for (const peer of peers) peer.dispose();
  }
}

/** FFTW on one thread, where the host has it. */
export function fftwJobs({ host: { fftw } }: Context, size: number): Job[] {
  return fftw
    ? [{ name: 'FFTW, one thread', backend: 'cpu', size, peer: true, measure: () => fftw(size) }]
    : [];
}

export const fftSuite: Suite = {
  name: 'fft',
  title: 'FFT',
  summary: 'A complex 2-D transform: float32 on WebGPU, float64 on the CPU, beside other libraries.',
  countsBytes: true,
  async *jobs(context) {
    const { backends, peers } = context.plan;
    for (const size of sizesOf(context.plan, [256, 512, 1024, 1080, 2048], [128, 256]).map(fftSize)) {
      const sample = sampleOf(size);
      if (backends.includes('webgpu')) {
        yield { name: 'flexwave', backend: 'webgpu', size, measure: () => onGpu(context, sample, false) };
        if (peers) yield* webgpuPeerJobs(context, sample);
      }
      if (backends.includes('cpu')) {
        yield { name: 'flexwave', backend: 'cpu', size, measure: () => onCpu(context, sample) };
        if (peers) yield* fftwJobs(context, size);
      }
    }
  },
};

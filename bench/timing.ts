import { DeviceError } from '../host/errors.js';
import type { GpuDevice } from '../host/gpu/device.js';
import type { Plan, Timing } from './report.js';
import { borrow } from './suite.js';
import { Timestamps } from './timestamps.js';

const SAMPLES = { full: 5, quick: 3 };
/** A sample repeats the work for about this long, which is far above a browser clock's step of 0.1 ms. */
const SAMPLE_SECONDS = { full: 0.1, quick: 0.02 };
const MOST_REPEATS = 1024;

const median = (values: readonly number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

export async function wallSeconds(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

/** The median sample, after a warm-up and with the repeats doubled until a sample is long enough. */
async function sample(plan: Plan, batch: (repeats: number) => Promise<Timing>): Promise<Timing> {
  const mode = plan.quick ? 'quick' : 'full';
  await batch(1);
  let repeats = 1;
  while (repeats < MOST_REPEATS && (await batch(repeats)).seconds < SAMPLE_SECONDS[mode]) repeats *= 2;
  const samples: Timing[] = [];
  while (samples.length < SAMPLES[mode]) {
    // A browser starts the pool's workers only between turns of the event loop.
    await new Promise((resolve) => setTimeout(resolve));
    samples.push(await batch(repeats));
  }
  const onDevice = samples.flatMap(({ deviceSeconds }) => deviceSeconds ?? []);
  return {
    seconds: median(samples.map(({ seconds }) => seconds)) / repeats,
    ...(onDevice.length === samples.length && { deviceSeconds: median(onDevice) / repeats }),
  };
}

/** Wall time of work that is waited for each time. Both sides of a comparison with a peer are timed so. */
export function timeAwaited(plan: Plan, work: () => unknown): Promise<Timing> {
  return sample(plan, async (repeats) => ({
    seconds: await wallSeconds(async () => {
      for (let i = 0; i < repeats; i++) await work();
    }),
  }));
}

export async function finished(gpu: GpuDevice): Promise<void> {
  await gpu.device.queue.onSubmittedWorkDone();
  if (gpu.isLost) throw new DeviceError('The WebGPU device failed during the measurement.');
}

/** Times work that is queued on `gpu`, many runs to one wait, or that runs at once where there is none. */
export async function timeKernel(plan: Plan, gpu: GpuDevice | undefined, work: () => void): Promise<Timing> {
  if (!gpu) return timeAwaited(plan, work);
  return borrow(await Timestamps.create(gpu), (timestamps) =>
    sample(plan, async (repeats) => {
      const seconds = await wallSeconds(() => {
        timestamps.mark('start');
        for (let i = 0; i < repeats; i++) work();
        timestamps.mark('end');
        return finished(gpu);
      });
      return { seconds, deviceSeconds: await timestamps.seconds() };
    }),
  );
}

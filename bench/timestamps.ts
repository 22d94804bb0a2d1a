import type { GpuDevice } from '../host/gpu/device.js';

/** Some drivers drop an empty pass, and its timestamp with it. */
const IDLE_SHADER = '@compute @workgroup_size(1) fn main() {}';

/** The device's own clock, read by two passes around the work. Without timestamp queries it does nothing. */
export class Timestamps {
  private readonly querySet?: GPUQuerySet;
  private readonly resolved: GPUBuffer;

  private constructor(
    private readonly gpu: GpuDevice,
    private readonly idle: GPUComputePipeline,
  ) {
    if (Timestamps.existOn(gpu)) this.querySet = gpu.device.createQuerySet({ type: 'timestamp', count: 2 });
    this.resolved = gpu.createBuffer(
      16,
      'timestamps',
      GPUBufferUsage.QUERY_RESOLVE | GPUBufferUsage.COPY_SRC,
    );
  }

  static existOn(gpu: GpuDevice): boolean {
    return gpu.device.features.has('timestamp-query');
  }

  static async create(gpu: GpuDevice): Promise<Timestamps> {
    return new Timestamps(gpu, await gpu.pipeline(IDLE_SHADER, 'timestamp'));
  }

  mark(moment: 'start' | 'end'): void {
    const { querySet } = this;
    if (!querySet) return;
    const encoder = this.gpu.device.createCommandEncoder();
    const index = moment === 'start' ? { beginningOfPassWriteIndex: 0 } : { endOfPassWriteIndex: 1 };
    const pass = encoder.beginComputePass({ timestampWrites: { querySet, ...index } });
    pass.setPipeline(this.idle);
    pass.dispatchWorkgroups(1);
    pass.end();
    if (moment === 'end') encoder.resolveQuerySet(querySet, 0, 2, this.resolved, 0);
    this.gpu.device.queue.submit([encoder.finish()]);
  }

  /** Between the last two marks. Absent too where the counter was reset between them. */
  async seconds(): Promise<number | undefined> {
    if (!this.querySet) return undefined;
    const [start, end] = new BigUint64Array(await this.gpu.read(this.resolved));
    return end > start ? Number(end - start) / 1e9 : undefined;
  }

  dispose(): void {
    this.querySet?.destroy();
    this.resolved.destroy();
  }
}

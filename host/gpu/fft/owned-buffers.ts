import { CapacityError } from '../../errors.js';
import type { GpuDevice } from '../device.js';

/** The buffers of one plan, which are destroyed together. */
export class OwnedBuffers {
  private readonly buffers: GPUBuffer[] = [];

  private constructor(readonly gpu: GpuDevice) {}

  /** Runs `build` with a new set, and leaves nothing allocated if it fails. */
  static async lend<T>(gpu: GpuDevice, build: (owned: OwnedBuffers) => Promise<T>): Promise<T> {
    const owned = new OwnedBuffers(gpu);
    try {
      return await build(owned);
    } catch (error) {
      owned.destroy();
      throw error;
    }
  }

  storage(bytes: number, label: string, usage?: GPUBufferUsageFlags): GPUBuffer {
    const limit = this.gpu.device.limits.maxStorageBufferBindingSize;
    if (bytes > limit) {
      throw new CapacityError(
        `The ${label} needs ${bytes} bytes, and the GPU's maxStorageBufferBindingSize is ${limit}.`,
      );
    }
    const buffer = this.gpu.createBuffer(bytes, label, usage);
    this.buffers.push(buffer);
    return buffer;
  }

  upload(values: Float32Array<ArrayBuffer>, label: string): GPUBuffer {
    const buffer = this.storage(values.byteLength, label);
    this.gpu.device.queue.writeBuffer(buffer, 0, values);
    return buffer;
  }

  /** A uniform whose fields are all u32. */
  uniform(fields: readonly number[], label: string): GPUBuffer {
    const buffer = this.storage(4 * fields.length, label, GPUBufferUsage.UNIFORM | GPUBufferUsage.COPY_DST);
    this.gpu.device.queue.writeBuffer(buffer, 0, Uint32Array.from(fields));
    return buffer;
  }

  destroy(): void {
    for (const buffer of this.buffers.splice(0)) buffer.destroy();
  }
}

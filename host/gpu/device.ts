import { CapacityError, DeviceError } from '../errors.js';
import { FailureWatch, messageOf } from './failures.js';

/** Bytes in a complex float32. */
export const COMPLEX_BYTES = 8;

export interface Dispatch {
  readonly pipeline: GPUComputePipeline;
  readonly bindGroup: GPUBindGroup;
  readonly groups: readonly [number, number, number];
}

/** A submission ends after this many workgroups: Windows resets a device that is busy for two seconds. */
const GROUPS_PER_SUBMISSION = 1 << 17;

const WANTED_LIMITS = [
  'maxBufferSize',
  'maxStorageBufferBindingSize',
  'maxStorageBuffersPerShaderStage',
  'maxComputeWorkgroupStorageSize',
  'maxComputeInvocationsPerWorkgroup',
  'maxComputeWorkgroupSizeX',
  'maxComputeWorkgroupSizeY',
  'maxComputeWorkgroupsPerDimension',
] as const;

const SOFTWARE_NAMES = /swiftshader|llvmpipe|lavapipe|basic render|\bwarp\b/i;

/** Opens the fastest adapter with its real limits. Throws a `DeviceError` that says why, if there is none. */
export async function openDevice(
  gpu: GPU | undefined,
  { allowSoftware }: { readonly allowSoftware: boolean },
): Promise<GpuDevice> {
  if (!gpu)
    throw new DeviceError('WebGPU is not available: it needs a recent browser, and HTTPS or localhost.');
  const adapter =
    (await gpu.requestAdapter({ powerPreference: 'high-performance' })) ??
    (allowSoftware ? await gpu.requestAdapter({ forceFallbackAdapter: true }) : null);
  if (!adapter) throw new DeviceError('WebGPU found no adapter.');
  const { vendor, architecture, device: model, description, isFallbackAdapter } = adapter.info;
  const software = isFallbackAdapter || SOFTWARE_NAMES.test([architecture, model, description].join(' '));
  const name = [vendor, architecture || model, description && `(${description})`].filter(Boolean).join(' ');
  if (software && !allowSoftware) throw new DeviceError(`WebGPU found only a software adapter: ${name}.`);
  try {
    const device = await adapter.requestDevice({
      requiredFeatures: adapter.features.has('timestamp-query') ? ['timestamp-query'] : [],
      requiredLimits: Object.fromEntries(WANTED_LIMITS.map((limit) => [limit, adapter.limits[limit]])),
    });
    return new GpuDevice(device, software, name || 'unnamed adapter');
  } catch (cause) {
    throw new DeviceError(`The WebGPU adapter ${name} gave no device: ${messageOf(cause)}`, { cause });
  }
}

/** A device whose failures surface: after a loss or any error, every pending and later `read` rejects. */
export class GpuDevice {
  private readonly watch: FailureWatch;
  private readonly pipelines = new Map<string, Promise<GPUComputePipeline>>();
  private readonly idleStaging: GPUBuffer[] = [];
  private liveBytes = 0;

  constructor(
    readonly device: GPUDevice,
    /** Whether the adapter runs on the CPU. */
    readonly software: boolean,
    readonly description: string,
  ) {
    this.watch = new FailureWatch(device);
  }

  /** Whether the device is lost, disposed, or spoilt by an error. */
  get isLost(): boolean {
    return this.watch.failure !== undefined;
  }

  /** The size of the buffers that are not yet destroyed, those kept for reading included. */
  get allocatedBytes(): number {
    return this.liveBytes;
  }

  /** Compiles the entry point `main`, once for each source and set of constants. */
  pipeline(code: string, label: string, constants: Record<string, number> = {}): Promise<GPUComputePipeline> {
    const key = JSON.stringify(constants) + code;
    const pipeline = this.pipelines.get(key) ?? this.watch.guard(() => this.compile(code, label, constants));
    this.pipelines.set(key, pipeline);
    return pipeline;
  }

  /** A zeroed buffer, by default for storage and copying. */
  createBuffer(bytes: number, label: string, usage?: GPUBufferUsageFlags): GPUBuffer {
    const size = 4 * Math.ceil(bytes / 4);
    const { maxBufferSize } = this.device.limits;
    if (size > maxBufferSize)
      throw new CapacityError(
        `${label} needs ${size} bytes, and the GPU's maxBufferSize is ${maxBufferSize}.`,
      );
    usage ??= GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_SRC | GPUBufferUsage.COPY_DST;
    const buffer = this.device.createBuffer({ size, label, usage });
    const destroy = buffer.destroy.bind(buffer);
    let counted = size;
    this.liveBytes += counted;
    Object.defineProperty(buffer, 'destroy', {
      value: (): void => {
        this.liveBytes -= counted;
        counted = 0;
        destroy();
      },
    });
    return buffer;
  }

  /** Binds whole buffers, or ranges of them, to group 0 in the order given. */
  bind(pipeline: GPUComputePipeline, buffers: readonly (GPUBuffer | GPUBufferBinding)[]): GPUBindGroup {
    return this.device.createBindGroup({
      layout: pipeline.getBindGroupLayout(0),
      entries: buffers.map((buffer, binding) => ({
        binding,
        resource: 'buffer' in buffer ? buffer : { buffer },
      })),
    });
  }

  /** Submits at once and does not wait, so `writeBuffer` and `destroy` take effect in program order. */
  run(dispatches: readonly Dispatch[]): void {
    for (let next = 0; next < dispatches.length && !this.isLost;) {
      const encoder = this.device.createCommandEncoder();
      const pass = encoder.beginComputePass();
      for (let work = 0; next < dispatches.length && work < GROUPS_PER_SUBMISSION; next++) {
        const { pipeline, bindGroup, groups } = dispatches[next];
        pass.setPipeline(pipeline);
        pass.setBindGroup(0, bindGroup);
        pass.dispatchWorkgroups(...groups);
        work += groups[0] * groups[1] * groups[2];
      }
      pass.end();
      this.device.queue.submit([encoder.finish()]);
    }
  }

  /** Queues a copy. The offsets are in bytes. */
  copy(from: GPUBuffer, fromOffset: number, to: GPUBuffer, toOffset: number, bytes: number): void {
    const encoder = this.device.createCommandEncoder();
    encoder.copyBufferToBuffer(from, fromOffset, to, toOffset, bytes);
    this.device.queue.submit([encoder.finish()]);
  }

  /** Queues the zeroing of a buffer. */
  clear(buffer: GPUBuffer): void {
    const encoder = this.device.createCommandEncoder();
    encoder.clearBuffer(buffer);
    this.device.queue.submit([encoder.finish()]);
  }

  /** The first `bytes` of a buffer, once all that was queued before has run. */
  read(buffer: GPUBuffer, bytes = buffer.size): Promise<ArrayBuffer> {
    return this.watch.guard(async () => {
      const staging = this.takeStaging(bytes);
      this.copy(buffer, 0, staging, 0, bytes);
      await staging.mapAsync(GPUMapMode.READ, 0, bytes);
      const contents = staging.getMappedRange(0, bytes).slice(0);
      staging.unmap();
      this.idleStaging.push(staging);
      return contents;
    });
  }

  dispose(): void {
    this.watch.fail(new DeviceError('The WebGPU device has been disposed.'));
    for (const staging of this.idleStaging.splice(0)) staging.destroy();
    this.pipelines.clear();
    this.device.destroy();
  }

  private takeStaging(bytes: number): GPUBuffer {
    const staging = this.idleStaging.pop();
    if (staging && staging.size >= bytes) return staging;
    staging?.destroy();
    return this.createBuffer(bytes, 'readback', GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST);
  }

  /** The scope keeps a bad shader from spoiling the device. */
  private async compile(
    code: string,
    label: string,
    constants: Record<string, number>,
  ): Promise<GPUComputePipeline> {
    this.device.pushErrorScope('validation');
    const module = this.device.createShaderModule({ code, label });
    const error = await this.device.popErrorScope();
    if (error) throw new Error(`the shader "${label}" does not compile. ${error.message}`);
    const compute = { module, entryPoint: 'main', constants };
    return this.device.createComputePipelineAsync({ label, layout: 'auto', compute });
  }
}

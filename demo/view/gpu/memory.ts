const TEXEL_BYTES: Partial<Record<GPUTextureFormat, number>> = { rgba16float: 8 };

/** Buffers and textures by name. Each is replaced when its size changes, so memory cannot pile up. */
export class DeviceMemory {
  private readonly buffers = new Map<string, GPUBuffer>();
  private readonly textures = new Map<string, GPUTexture>();

  constructor(private readonly device: GPUDevice) {}

  get bytes(): number {
    const sizes = [
      ...[...this.buffers.values()].map(({ size }) => size),
      ...[...this.textures.values()].map(
        ({ width, height, format, sampleCount }) => width * height * sampleCount * (TEXEL_BYTES[format] ?? 4),
      ),
    ];
    return sizes.reduce((sum, size) => sum + size, 0);
  }

  buffer(label: string, size: number, usage: GPUBufferUsageFlags): GPUBuffer {
    const held = this.buffers.get(label);
    if (held?.size === size) return held;
    held?.destroy();
    const buffer = this.device.createBuffer({ label, size, usage: usage | GPUBufferUsage.COPY_DST });
    this.buffers.set(label, buffer);
    return buffer;
  }

  texture(
    label: string,
    { width, height }: { readonly width: number; readonly height: number },
    kind: Omit<GPUTextureDescriptor, 'size'>,
  ): GPUTexture {
    const held = this.textures.get(label);
    if (held?.width === width && held.height === height) return held;
    held?.destroy();
    const texture = this.device.createTexture({ ...kind, label, size: [width, height] });
    this.textures.set(label, texture);
    return texture;
  }
}

/** Group 0 of a pipeline, from its resources by binding number. */
export function bind(
  device: GPUDevice,
  pipeline: GPUPipelineBase,
  resources: Record<number, GPUBindingResource>,
): GPUBindGroup {
  const entries = Object.entries(resources).map(([binding, resource]) => ({
    binding: Number(binding),
    resource,
  }));
  return device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries });
}

import { BACKGROUND, LEVELS, MODES } from '../colouring.js';
import { pixelSize, resize, type Picture, type Renderer } from '../renderer.js';
import mapCode from './map.wgsl?raw';
import { bind, DeviceMemory } from './memory.js';
import { Resampler } from './resampler.js';
import shadeCode from './shade.wgsl?raw';
import { FULL_DETAIL, meshCells, sheetPatch, sheetUniforms, SOFTWARE_DETAIL, type Detail } from './sheet.js';
import sheetCode from './sheet.wgsl?raw';

const SCENE_BYTES = 128;
const DEPTH_FORMAT = 'depth32float';

/** Undefined where WebGPU cannot draw. `onLost` is called if the device fails later. */
export async function openGpuRenderer(onLost: () => void): Promise<Renderer | undefined> {
  let device: GPUDevice | undefined;
  try {
    const adapter = await navigator.gpu?.requestAdapter({ powerPreference: 'high-performance' });
    const canvas = document.createElement('canvas');
    const context = adapter && canvas.getContext('webgpu');
    if (!context) return undefined;
    const { maxBufferSize, maxStorageBufferBindingSize } = adapter.limits;
    device = await adapter.requestDevice({
      label: 'views',
      requiredLimits: { maxBufferSize, maxStorageBufferBindingSize },
    });
    const { isFallbackAdapter, architecture, description } = adapter.info;
    const software =
      isFallbackAdapter || /swiftshader|llvmpipe|basic render/i.test(architecture + description);
    const memory = new DeviceMemory(device);
    const renderer = new GpuRenderer(
      canvas,
      software,
      context,
      device,
      memory,
      await Resampler.create(device, memory),
    );
    device.addEventListener('uncapturederror', () => renderer.dispose());
    void device.lost.then(onLost);
    return renderer;
  } catch {
    device?.destroy();
    return undefined;
  }
}

class GpuRenderer implements Renderer {
  readonly kind = 'webgpu';
  private readonly format = navigator.gpu.getPreferredCanvasFormat();
  private readonly detail: Detail;
  private readonly scene: GPUBuffer;
  private readonly palette: GPUTexture;
  private readonly sampler: GPUSampler;
  private readonly pipelines: { map?: GPURenderPipeline; sheet?: GPURenderPipeline } = {};
  private ready?: { pipeline: GPURenderPipeline; group: GPUBindGroup };

  constructor(
    readonly canvas: HTMLCanvasElement,
    readonly software: boolean,
    private readonly context: GPUCanvasContext,
    private readonly device: GPUDevice,
    private readonly memory: DeviceMemory,
    private readonly resampler: Resampler,
  ) {
    context.configure({ device, format: this.format });
    this.detail = software ? SOFTWARE_DETAIL : FULL_DETAIL;
    this.scene = memory.buffer('scene', SCENE_BYTES, GPUBufferUsage.UNIFORM);
    const usage = GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_DST;
    this.palette = memory.texture('palette', { width: LEVELS, height: 1 }, { format: 'rgba8unorm', usage });
    this.sampler = device.createSampler({ magFilter: 'linear', minFilter: 'linear' });
  }

  get deviceBytes(): number {
    return this.memory.bytes;
  }

  async prepare(picture: Picture): Promise<void> {
    const { box, layer, sheet } = picture;
    const { resampler } = this;
    const pipeline = (this.pipelines[sheet ? 'sheet' : 'map'] ??= await this.compile(sheet !== undefined));
    const patch = sheet ? sheetPatch(box, sheet, this.detail) : { box, ...this.sizeOf(picture) };
    const field = await resampler.texture('field', 'values', layer, patch);
    const resources: Record<number, GPUBindingResource> = {
      0: { buffer: this.scene },
      2: this.palette.createView(),
      3: field,
    };
    if (sheet) {
      const role = sheet.elevation === layer ? 'field' : 'elevation';
      resources[1] = this.sampler;
      resources[4] = await resampler.texture(role, 'values', sheet.elevation, patch);
      resources[5] = await resampler.texture(role, 'slopes', sheet.elevation, patch);
    }
    this.ready = { pipeline, group: bind(this.device, pipeline, resources) };
  }

  async draw(picture: Picture): Promise<void> {
    if (!this.ready) return;
    const { box, sheet, mode, phase } = picture;
    const { device } = this;
    const cells = sheet ? meshCells(box, sheet, this.detail) : 0;
    const scene = [
      Math.cos(phase),
      Math.sin(phase),
      MODES[mode].index,
      cells,
      ...(sheet ? sheetUniforms(box, sheet) : []),
    ];
    device.queue.writeBuffer(this.scene, 0, Float32Array.from(scene));
    device.queue.writeTexture({ texture: this.palette }, MODES[mode].palette, {}, [LEVELS]);
    resize(this.canvas, this.sizeOf(picture));

    const encoder = device.createCommandEncoder();
    const pass = encoder.beginRenderPass(this.attachments(sheet !== undefined));
    pass.setPipeline(this.ready.pipeline);
    pass.setBindGroup(0, this.ready.group);
    if (sheet) pass.draw(2 * (cells + 3), cells + 2);
    else pass.draw(3);
    pass.end();
    device.queue.submit([encoder.finish()]);
    await device.queue.onSubmittedWorkDone();
  }

  dispose(): void {
    this.device.destroy();
  }

  private sizeOf(picture: Picture): { width: number; height: number } {
    return pixelSize(picture, this.device.limits.maxTextureDimension2D);
  }

  private compile(sheet: boolean): Promise<GPURenderPipeline> {
    const module = this.device.createShaderModule({ code: shadeCode + (sheet ? sheetCode : mapCode) });
    return this.device.createRenderPipelineAsync({
      layout: 'auto',
      vertex: { module },
      fragment: { module, targets: [{ format: this.format }] },
      ...(sheet && {
        primitive: { topology: 'triangle-strip' },
        depthStencil: { format: DEPTH_FORMAT, depthWriteEnabled: true, depthCompare: 'less' },
        multisample: { count: this.detail.samples },
      }),
    });
  }

  private attachments(sheet: boolean): GPURenderPassDescriptor {
    const view = this.context.getCurrentTexture().createView();
    const clearValue = [...BACKGROUND.map((byte) => byte / 255), 1];
    const colour: GPURenderPassColorAttachment = { view, clearValue, loadOp: 'clear', storeOp: 'store' };
    if (!sheet) return { colorAttachments: [colour] };
    const sampleCount = this.detail.samples;
    const target = (name: string, format: GPUTextureFormat): GPUTextureView =>
      this.memory
        .texture(name, this.canvas, { format, sampleCount, usage: GPUTextureUsage.RENDER_ATTACHMENT })
        .createView();
    return {
      colorAttachments: [
        sampleCount > 1
          ? { ...colour, view: target('samples', this.format), resolveTarget: view, storeOp: 'discard' }
          : colour,
      ],
      depthStencilAttachment: {
        view: target('depth', DEPTH_FORMAT),
        depthClearValue: 1,
        depthLoadOp: 'clear',
        depthStoreOp: 'discard',
      },
    };
  }
}

import { slopeWeightsAt, TAPS, weightsAt } from '../field/filter.js';
import type { Layer } from '../field/layer.js';
import { samplingOf, type Patch } from '../field/resample.js';
import { runInSlices, type Steps } from '../field/steps.js';
import { bind, type DeviceMemory } from './memory.js';
import code from './resample.wgsl?raw';

/** The filter is tabulated at this many places in a cell. */
const PHASES = 1024;
const UPLOAD_FLOATS = 1 << 18;

type Pipelines = Record<'rows' | 'values' | 'slopes', GPUComputePipeline>;
/** The coloured field, or the elevation that shapes the sheet. */
type Role = 'field' | 'elevation';

/** Keeps layers in buffers on the device, and interpolates them into textures when a patch changes. */
export class Resampler {
  private readonly uploaded = new Map<Role, { layer: Layer; buffer: GPUBuffer }>();
  private readonly made = new Map<string, { layer: Layer; key: string; view: GPUTextureView }>();

  private constructor(
    private readonly device: GPUDevice,
    private readonly memory: DeviceMemory,
    private readonly pipelines: Pipelines,
    private readonly weights: GPUBuffer,
  ) {}

  static async create(device: GPUDevice, memory: DeviceMemory): Promise<Resampler> {
    const module = device.createShaderModule({ code, label: 'resample' });
    const compile = (entryPoint: string, SLOPES: number): Promise<GPUComputePipeline> =>
      device.createComputePipelineAsync({
        layout: 'auto',
        compute: { module, entryPoint, constants: { TAPS, PHASES, SLOPES } },
      });
    const [rows, values, slopes, table] = await Promise.all([
      compile('alongRows', 0),
      compile('alongColumns', 0),
      compile('alongColumns', 1),
      runInSlices(tabulate()),
    ]);
    const weights = memory.buffer('weights', table.byteLength, GPUBufferUsage.STORAGE);
    device.queue.writeBuffer(weights, 0, table);
    return new Resampler(device, memory, { rows, values, slopes }, weights);
  }

  async texture(
    role: Role,
    output: 'values' | 'slopes',
    layer: Layer,
    patch: Patch,
  ): Promise<GPUTextureView> {
    const [name, key] = [`${role} ${output}`, JSON.stringify(patch)];
    const held = this.made.get(name);
    if (held?.layer === layer && held.key === key) return held.view;
    const source = await runInSlices(this.upload(role, layer));
    const usage = GPUTextureUsage.STORAGE_BINDING | GPUTextureUsage.TEXTURE_BINDING;
    const view = this.memory.texture(name, patch, { format: 'rgba16float', usage }).createView();
    this.interpolate(source, layer, patch, this.pipelines[output], view);
    // The canvas's next call may block the page until the device is free.
    await this.device.queue.onSubmittedWorkDone();
    this.made.set(name, { layer, key, view });
    return view;
  }

  private *upload(role: Role, layer: Layer): Steps<GPUBuffer> {
    const held = this.uploaded.get(role);
    if (held?.layer === layer) return held.buffer;
    const { values } = layer;
    const buffer = this.memory.buffer(role, values.byteLength, GPUBufferUsage.STORAGE);
    for (let at = 0; at < values.length; at += UPLOAD_FLOATS) {
      this.device.queue.writeBuffer(buffer, 4 * at, values.subarray(at, at + UPLOAD_FLOATS));
      yield;
    }
    this.uploaded.set(role, { layer, buffer });
    return buffer;
  }

  private interpolate(
    source: GPUBuffer,
    { grid }: Layer,
    patch: Patch,
    columns: GPUComputePipeline,
    view: GPUTextureView,
  ): void {
    const { device, memory, pipelines } = this;
    const { width, height } = patch;
    const [across, up] = samplingOf(patch, grid);
    // A spare row at each end allows for the shader's rounding.
    const firstRow = Math.max(0, Math.floor(up.start));
    const rowCount = Math.min(grid.ny + TAPS - firstRow, Math.ceil(up.step * height) + TAPS + 3);
    const sampling = memory.buffer('sampling', 48, GPUBufferUsage.UNIFORM);
    device.queue.writeBuffer(sampling, 0, Float32Array.of(across.start, up.start, across.step, up.step));
    device.queue.writeBuffer(
      sampling,
      16,
      Uint32Array.of(grid.nx, grid.ny, width, height, firstRow, rowCount),
    );
    const rows = memory.buffer('rows', 16 * width * rowCount, GPUBufferUsage.STORAGE);
    const shared = { 0: { buffer: sampling }, 1: { buffer: this.weights }, 3: { buffer: rows } };

    const encoder = device.createCommandEncoder();
    const pass = encoder.beginComputePass();
    const dispatch = (
      pipeline: GPUComputePipeline,
      own: Record<number, GPUBindingResource>,
      lines: number,
    ): void => {
      pass.setPipeline(pipeline);
      pass.setBindGroup(0, bind(device, pipeline, { ...shared, ...own }));
      pass.dispatchWorkgroups(Math.ceil(width / 16), Math.ceil(lines / 4));
    };
    dispatch(pipelines.rows, { 2: { buffer: source } }, rowCount);
    dispatch(columns, { 4: view }, height);
    pass.end();
    device.queue.submit([encoder.finish()]);
  }
}

function* tabulate(): Steps<Float32Array<ArrayBuffer>> {
  const table = new Float32Array(2 * TAPS * (PHASES + 1));
  for (let phase = 0; phase <= PHASES; phase++) {
    const slopes = slopeWeightsAt(phase / PHASES);
    weightsAt(phase / PHASES).forEach((weight, tap) =>
      table.set([weight, slopes[tap]], 2 * (phase * TAPS + tap)),
    );
    yield;
  }
  return table;
}

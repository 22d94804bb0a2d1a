import loadPadded from '../../../shaders/fft/load-padded.wgsl?raw';
import loadPlain from '../../../shaders/fft/load.wgsl?raw';
import storeCropped from '../../../shaders/fft/store-cropped.wgsl?raw';
import storePlain from '../../../shaders/fft/store.wgsl?raw';
import { COMPLEX_BYTES, type Dispatch, type GpuDevice } from '../device.js';
import type { KernelStyle } from '../style.js';
import type { OwnedBuffers } from './owned-buffers.js';
import { passPoints, passShader } from './pass-shader.js';

/** Where a load hook's own bindings start, and a store hook's. */
const LOAD_BINDING = 4;
const STORE_BINDING = 6;
/** SwiftShader deals workgroups out to this many batches. With one x each, a batch walks memory in order. */
const SOFTWARE_BATCHES = 16;

export interface Lines {
  readonly length: number;
  readonly count: number;
  /** Whether the lines are the columns of a row-major array, or its rows. */
  readonly columns: boolean;
  readonly inverse?: boolean;
  /** The values that a line has in the source, the rest being zero, and in the sink. By default all. */
  readonly inputs?: number;
  readonly outputs?: number;
  /** WGSL hooks that take the place of the first pass's `load` and the last pass's `store`. */
  readonly load?: string;
  readonly store?: string;
}

/** The buffers that the hooks bind, in order. */
export interface HookBuffers {
  readonly load?: readonly GPUBuffer[];
  readonly store?: readonly GPUBuffer[];
}

interface Step extends Omit<Dispatch, 'bindGroup'> {
  /** The plan as a uniform, unless it is compiled in. */
  readonly uniforms: readonly GPUBuffer[];
}

/** exp(−2πi j/length). They come from the host because WGSL's sin and cos promise only 11 bits. */
function twiddleTable(length: number): Float32Array<ArrayBuffer> {
  const table = new Float32Array(2 * length);
  for (let j = 0; j < length; j++) {
    table[2 * j] = Math.cos((2 * Math.PI * j) / length);
    table[2 * j + 1] = -Math.sin((2 * Math.PI * j) / length);
  }
  return table;
}

/** At least `count` workgroups, within the limit on each dimension. */
function groupGrid(gpu: GpuDevice, style: KernelStyle, count: number): Dispatch['groups'] {
  const folds = Math.ceil(count / gpu.device.limits.maxComputeWorkgroupsPerDimension);
  if (style === 'workgroup') return [Math.ceil(count / folds), folds, 1];
  const runs = SOFTWARE_BATCHES * Math.ceil(folds / SOFTWARE_BATCHES);
  return [runs, Math.ceil(count / runs), 1];
}

/** The unnormalised transform of every row, or every column, of an array: a sequence of Stockham passes. */
export class LineTransform {
  private constructor(
    private readonly gpu: GpuDevice,
    private readonly steps: readonly Step[],
    private readonly twiddles: GPUBuffer,
    /** What the passes read from their sources and write to their sinks. Hooks may move more. */
    readonly bytesMoved: number,
  ) {}

  /** Allocates before it first waits, so that `owned` holds everything should a sibling fail. */
  static async create(owned: OwnedBuffers, style: KernelStyle, lines: Lines): Promise<LineTransform> {
    const { gpu } = owned;
    const { length, count, columns, inverse = false, inputs = length, outputs = length } = lines;
    const load = lines.load ?? (inputs < length ? loadPadded : loadPlain);
    const store = lines.store ?? (outputs < length ? storeCropped : storePlain);
    const passes = passPoints(gpu, style, length, columns);
    const twiddles = owned.upload(twiddleTable(length), 'table of twiddles');
    const steps = passes.map(async (points, at): Promise<Step> => {
      const [first, last] = [at === 0, at === passes.length - 1];
      const [read, written] = [first ? inputs : length, last ? outputs : length];
      const done = passes.slice(0, at).reduce((product, factor) => product * factor, 1);
      const layout = columns ? [1, count, 1, count] : [read, 1, written, 1];
      const plan = [length, count, Number(columns), done, read, written, ...layout];
      const uniforms = style === 'registers' ? [owned.uniform(plan, 'plan of a pass')] : [];
      const { code, tasksPerGroup } = passShader(gpu, style, {
        points,
        columns,
        plan,
        first,
        swapIn: inverse && first,
        swapOut: inverse && last,
        halfIn: 2 * read <= length,
        halfOut: 2 * written <= length,
        hooks: (first ? load : loadPlain) + (last ? store : storePlain),
      });
      const groups = groupGrid(gpu, style, Math.ceil((count * length) / points / tasksPerGroup));
      return { uniforms, groups, pipeline: await gpu.pipeline(code, `FFT pass of ${points} points`) };
    });
    const moved = COMPLEX_BYTES * count * (inputs + outputs + 2 * length * (passes.length - 1));
    return new LineTransform(gpu, await Promise.all(steps), twiddles, moved);
  }

  get passCount(): number {
    return this.steps.length;
  }

  /** Between passes the data alternates between the `scratch` buffers, starting with the first. */
  dispatches(
    source: GPUBuffer,
    sink: GPUBuffer,
    scratch: readonly GPUBuffer[],
    { load = [], store = [] }: HookBuffers = {},
  ): Dispatch[] {
    const route = [source, ...this.steps.slice(1).map((_, at) => scratch[at % 2]), sink];
    const numbered = (buffers: readonly GPUBuffer[], start: number): GPUBindGroupEntry[] =>
      buffers.map((buffer, at) => ({ binding: start + at, resource: { buffer } }));
    return this.steps.map(({ pipeline, uniforms, groups }, at) => {
      const entries = [
        ...numbered([this.twiddles, route[at], route[at + 1], ...uniforms], 0),
        ...numbered(at === 0 ? load : [], LOAD_BINDING),
        ...numbered(at === this.steps.length - 1 ? store : [], STORE_BINDING),
      ];
      const bindGroup = this.gpu.device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries });
      return { pipeline, bindGroup, groups };
    });
  }
}

/** How a line is split into passes, and the WGSL of one pass. */
import butterflies from '../../../shaders/fft/butterflies.wgsl?raw';
import registerPass from '../../../shaders/fft/register-pass.wgsl?raw';
import stockham from '../../../shaders/fft/stockham.wgsl?raw';
import twiddle from '../../../shaders/fft/twiddle.wgsl?raw';
import workgroupPass from '../../../shaders/fft/workgroup-pass.wgsl?raw';
import workgroupStage from '../../../shaders/fft/workgroup-stage.wgsl?raw';
import type { GpuDevice } from '../device.js';
import type { KernelStyle } from '../style.js';
import { splitLength } from './factors.js';
import { dftFunction, instantiate } from './unroll.js';

/**
 * The most points that a thread holds in a register pass. A pass costs about the same whatever its points,
 * and compiling grows faster than they do: up to here, a pass saved repays it within a solve.
 */
const REGISTER_POINTS = 50;
/** The most points of a butterfly in a workgroup pass. */
const STAGE_POINTS = 8;
/** A tile holds up to the 16 KiB that every device has, and more only where that saves a pass. */
const TILE_POINTS = 2048;
/** Four complex numbers side by side fill a 32-byte memory transaction. */
const ADJACENT_COLUMNS = 4;
const TILE_THREADS = 256;
const REGISTER_THREADS = 64;

export interface Pass {
  readonly points: number;
  readonly columns: boolean;
  /** The fields of the shaders' `Plan`, in order. */
  readonly plan: readonly number[];
  readonly first: boolean;
  /** Whether real and imaginary parts change places on the way in, and on the way out. */
  readonly swapIn: boolean;
  readonly swapOut: boolean;
  /** Whether the second half of every line is zero on the way in, and unwanted on the way out. */
  readonly halfIn: boolean;
  readonly halfOut: boolean;
  /** WGSL that defines `prepareLoad`, `load` and `store`. */
  readonly hooks: string;
}

export interface PassShader {
  readonly code: string;
  readonly tasksPerGroup: number;
}

/** The points of each register pass. No style takes more passes. */
export const registerPoints = (length: number): number[] => splitLength(length, REGISTER_POINTS);

/** The points of each pass along a line of `length`. */
export function passPoints(gpu: GpuDevice, style: KernelStyle, length: number, columns: boolean): number[] {
  if (style === 'registers') return registerPoints(length);
  const capacity = 16 * Math.floor(gpu.device.limits.maxComputeWorkgroupStorageSize / (16 * 8));
  return splitLength(length, columns ? capacity / ADJACENT_COLUMNS : capacity);
}

function compose(pass: Pass, sizes: Record<string, number>, radices: number[], body: string[]): string {
  const flags = { FIRST: pass.first, SWAP_IN: pass.swapIn, SWAP_OUT: pass.swapOut };
  return [
    ...Object.entries(flags).map(([name, value]) => `const ${name} = ${value};`),
    ...Object.entries({ POINTS: pass.points, ...sizes }).map(([name, value]) => `const ${name} = ${value}u;`),
    butterflies,
    stockham,
    pass.hooks,
    ...radices.flatMap((radix) => [dftFunction(radix), instantiate(twiddle, radix)]),
    ...body,
  ].join('\n');
}

function registerShader(pass: Pass): PassShader {
  const legs = (half: boolean): number => (half ? Math.ceil(pass.points / 2) : pass.points);
  const bounds = { LEGS_IN: legs(pass.halfIn), LEGS_OUT: legs(pass.halfOut) };
  const main = instantiate(registerPass, pass.points, bounds);
  const code = compose(pass, { THREADS: REGISTER_THREADS }, [pass.points], [main]);
  return { code, tasksPerGroup: REGISTER_THREADS };
}

function workgroupShader(pass: Pass, maxThreads: number): PassShader {
  let tasks = pass.columns ? ADJACENT_COLUMNS : 1;
  while (2 * tasks * pass.points <= TILE_POINTS) tasks *= 2;
  const stages = splitLength(pass.points, STAGE_POINTS);
  const calls = stages.map((radix, stage) => {
    const done = stages.slice(0, stage).reduce((product, factor) => product * factor, 1);
    return `  stage_${radix}(thread, ${done}u);\n`;
  });
  const radices = [...new Set(stages)];
  const code = compose(pass, { TASKS: tasks, THREADS: Math.min(TILE_THREADS, maxThreads) }, radices, [
    `const plan = Plan(${pass.plan.join(', ')});`,
    ...radices.map((radix) => instantiate(workgroupStage, radix)),
    `fn transformTile(thread: u32) {\n${calls.join('')}}`,
    workgroupPass,
  ]);
  return { code, tasksPerGroup: tasks };
}

export function passShader(gpu: GpuDevice, style: KernelStyle, pass: Pass): PassShader {
  if (style === 'registers') return registerShader(pass);
  const { maxComputeInvocationsPerWorkgroup, maxComputeWorkgroupSizeX } = gpu.device.limits;
  return workgroupShader(pass, Math.min(maxComputeInvocationsPerWorkgroup, maxComputeWorkgroupSizeX));
}

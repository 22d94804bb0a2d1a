import { describe, expect, it } from 'vitest';
import { Fft } from '../../../bench/reference/line-fft.js';
import { CapacityError } from '../../../host/errors.js';
import type { GpuDevice } from '../../../host/gpu/device.js';
import { splitLength } from '../../../host/gpu/fft/factors.js';
import { GpuFft2d } from '../../../host/gpu/fft/fft2d.js';
import { passPoints, passShader } from '../../../host/gpu/fft/pass-shader.js';
import { fftSize } from '../../../host/math/fft-size.js';
import { relativeError } from '../../support/compare.js';
import { testDevice } from '../../support/gpu.js';
import { randomArray } from '../../support/random.js';

const MOST_GROUPS = 32;

/** Transforms each row in float64 and transposes, so that two calls do both axes. */
function transformRows(values: Float64Array, length: number, inverse: boolean): Float64Array {
  const count = values.length / (2 * length);
  const fft = new Fft(length);
  const result = new Float64Array(values.length);
  for (let row = 0; row < count; row++) {
    const line = values.slice(2 * row * length, 2 * (row + 1) * length);
    fft.transform(line, inverse);
    for (let k = 0; k < length; k++) result.set(line.subarray(2 * k, 2 * k + 2), 2 * (k * count + row));
  }
  return result;
}

/** The same device, claiming the least workgroup memory that WebGPU allows and few workgroups a dimension. */
function narrowed(gpu: GpuDevice): GpuDevice {
  const limits = {
    maxStorageBufferBindingSize: 2 ** 27,
    maxComputeWorkgroupStorageSize: 16384,
    maxComputeInvocationsPerWorkgroup: 128,
    maxComputeWorkgroupSizeX: 128,
    maxComputeWorkgroupsPerDimension: MOST_GROUPS,
    maxBufferSize: 2 ** 28,
  };
  const device = new Proxy(gpu.device, {
    get(target, key): unknown {
      const member: unknown = key === 'limits' ? limits : Reflect.get(target, key);
      return typeof member === 'function' ? member.bind(target) : member;
    },
  });
  return Object.create(gpu, { device: { value: device } }) as GpuDevice;
}

describe.each(['registers', 'workgroup'] as const)('GpuFft2d with passes in %s', (style) => {
  it.each([
    [4, 45, false],
    [60, 36, true],
    [8192, 4, false],
    [60, 1500, true],
  ])('matches the float64 transform at %i × %i (inverse: %s)', async (nx, ny, inverse) => {
    const gpu = narrowed(await testDevice());
    const values = randomArray(2 * nx * ny, nx + ny);
    const fft = await GpuFft2d.create(gpu, nx, ny, { inverse, style });
    const [input, output] = ['input', 'output'].map((label) => gpu.createBuffer(8 * nx * ny, label));
    gpu.device.queue.writeBuffer(input, 0, Float32Array.from(values));
    const dispatches = fft.dispatches(input, output);
    expect(Math.max(...dispatches.flatMap(({ groups }) => groups))).toBeLessThanOrEqual(MOST_GROUPS);
    gpu.run(dispatches);
    const expected = transformRows(transformRows(values, nx, inverse), ny, inverse);
    expect(relativeError(new Float32Array(await gpu.read(output)), expected)).toBeLessThan(5e-7);
    expect(relativeError(new Float32Array(await gpu.read(input)), values)).toBeLessThan(1e-7);
    fft.dispose();
  });
});

describe('GpuFft2d', () => {
  it('refuses other prime factors and sizes past the limits, and frees what it took', async () => {
    const gpu = await testDevice();
    const before = gpu.allocatedBytes;
    await expect(GpuFft2d.create(gpu, 4, 28)).rejects.toThrow('2, 3 and 5, not 28');
    await expect(GpuFft2d.create(gpu, 2 ** 20, 2 ** 20)).rejects.toThrow(CapacityError);
    expect(gpu.allocatedBytes).toBe(before);
  });

  it('refuses to work in place or on a short buffer', async () => {
    const gpu = await testDevice();
    const fft = await GpuFft2d.create(gpu, 4, 20);
    const buffer = gpu.createBuffer(8 * 4 * 20, 'vector');
    expect(() => fft.dispatches(buffer, buffer)).toThrow('two different buffers');
    expect(() => fft.dispatches(buffer, gpu.createBuffer(8, 'short'))).toThrow('640 bytes');
  });
});

describe('a workgroup pass', () => {
  it.each([false, true])('fits 16 KiB, and two do any line to 8192 (columns: %s)', async (columns) => {
    const gpu = narrowed(await testDevice());
    const ends = { first: true, swapIn: false, swapOut: false, halfIn: false, halfOut: false, hooks: '' };
    for (let length = 4; length <= 8192; length = fftSize(length + 1)) {
      const passes = passPoints(gpu, 'workgroup', length, columns);
      expect(passes.length).toBeLessThanOrEqual(2);
      for (const points of passes) {
        const { tasksPerGroup } = passShader(gpu, 'workgroup', { ...ends, points, columns, plan: [] });
        expect(8 * points * tasksPerGroup).toBeLessThanOrEqual(16384);
      }
    }
  });
});

describe('splitLength', () => {
  it('gives factors within the limit whose product is the length, for every size to 8192', () => {
    for (let length = 4; length <= 8192; length = fftSize(length + 1)) {
      for (const limit of [8, 50, 512]) {
        const factors = splitLength(length, limit);
        expect(factors.reduce((product, factor) => product * factor)).toBe(length);
        expect(Math.max(...factors)).toBeLessThanOrEqual(limit);
      }
    }
  });

  it('takes few and even factors', () => {
    expect(splitLength(180, 32)).toEqual([15, 12]);
    expect(splitLength(4096, 32)).toEqual([16, 16, 16]);
  });
});

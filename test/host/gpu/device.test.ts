import { describe, expect, it, onTestFinished } from 'vitest';
import { CapacityError, DeviceError } from '../../../host/errors.js';
import { openDevice, type Dispatch, type GpuDevice } from '../../../host/gpu/device.js';
import { openNodeGpu } from '../../../src/node/gpu.js';
import { testDevice } from '../../support/gpu.js';

const SCALE = `
  override FACTOR: u32;
  @group(0) @binding(0) var<storage, read_write> values: array<u32>;
  @compute @workgroup_size(1) fn main(@builtin(global_invocation_id) id: vec3u) {
    if (id.y == 0) { values[id.x] *= FACTOR; }
  }`;

async function tripling(gpu: GpuDevice, buffer: GPUBuffer, rows = 1): Promise<Dispatch> {
  const pipeline = await gpu.pipeline(SCALE, 'scale', { FACTOR: 3 });
  return { pipeline, bindGroup: gpu.bind(pipeline, [buffer]), groups: [buffer.size / 4, rows, 1] };
}

async function spareDevice(): Promise<GpuDevice> {
  const gpu = await openNodeGpu({ allowSoftware: true });
  onTestFinished(() => {
    gpu.dispose();
  });
  return gpu;
}

describe('a working device', () => {
  it('keeps writes, dispatches and overlapping reads in program order, across submissions', async () => {
    const gpu = await testDevice();
    const buffer = gpu.createBuffer(8, 'values');
    const triple = await tripling(gpu, buffer, 40_000);
    gpu.device.queue.writeBuffer(buffer, 0, Uint32Array.of(1, 2));
    gpu.run([triple, triple, triple]);
    const first = gpu.read(buffer);
    gpu.device.queue.writeBuffer(buffer, 0, Uint32Array.of(5));
    gpu.run([triple]);
    const reads = await Promise.all([first, gpu.read(buffer), gpu.read(buffer, 4)]);
    expect(reads.map((bytes) => [...new Uint32Array(bytes)])).toEqual([[27, 54], [15, 162], [15]]);
  });

  it('compiles once for each source and set of constants', async () => {
    const gpu = await testDevice();
    const [a, b, c] = await Promise.all([2, 2, 5].map((FACTOR) => gpu.pipeline(SCALE, 'scale', { FACTOR })));
    expect([a === b, a === c]).toEqual([true, false]);
  });

  it('names a shader that does not compile, and goes on working', async () => {
    const gpu = await testDevice();
    await expect(gpu.pipeline('fn main( {', 'broken')).rejects.toThrow(/"broken" does not compile/);
    await expect(gpu.pipeline(SCALE, 'no constant')).rejects.toThrow(DeviceError);
    expect((await gpu.read(gpu.createBuffer(4, 'zero'))).byteLength).toBe(4);
  });

  it('counts live bytes, and refuses a buffer past the limit', async () => {
    const gpu = await testDevice();
    const before = gpu.allocatedBytes;
    const buffer = gpu.createBuffer(1024, 'counted');
    expect(gpu.allocatedBytes).toBe(before + 1024);
    buffer.destroy();
    buffer.destroy();
    expect(() => gpu.createBuffer(gpu.device.limits.maxBufferSize + 4, 'huge')).toThrow(CapacityError);
    expect(gpu.allocatedBytes).toBe(before);
  });
});

describe('a failing device', () => {
  it('says why there is none', async () => {
    await expect(openDevice(undefined, { allowSoftware: true })).rejects.toThrow(/not available/);
    const empty = { requestAdapter: () => Promise.resolve(null) } as unknown as GPU;
    await expect(openDevice(empty, { allowSoftware: true })).rejects.toThrow(/no adapter/);
  });

  it('refuses a software adapter unless it is allowed', async () => {
    const info = { vendor: 'mesa', architecture: '', device: 'llvmpipe', description: '' };
    const gpu = { requestAdapter: () => Promise.resolve({ info }) } as unknown as GPU;
    await expect(openDevice(gpu, { allowSoftware: false })).rejects.toThrow(/only a software adapter/);
  });

  it('rejects every read after an invalid command', async () => {
    const gpu = await spareDevice();
    const [gone, sound] = [gpu.createBuffer(4, 'gone'), gpu.createBuffer(4, 'sound')];
    const triple = await tripling(gpu, gone);
    gone.destroy();
    gpu.run([triple]);
    const overlapping = [gpu.read(sound), gpu.read(sound)];
    await Promise.all(overlapping.map((read) => expect(read).rejects.toThrow(/refused a command.*gone/s)));
    await expect(gpu.read(sound)).rejects.toThrow(DeviceError);
  });

  it('reports a (simulated) failed allocation as a lack of capacity', async () => {
    const gpu = await spareDevice();
    const pop = gpu.device.popErrorScope.bind(gpu.device);
    Object.defineProperty(gpu.device, 'popErrorScope', {
      value: () => pop().then(() => ({ message: 'allocation failed' })),
    });
    await expect(gpu.read(gpu.createBuffer(4, 'value'))).rejects.toThrow(CapacityError);
  });

  it.each(['lost', 'disposed'])('rejects pending and later reads once it is %s', async (how) => {
    const gpu = await spareDevice();
    const buffer = gpu.createBuffer(4, 'value');
    const pending = gpu.read(buffer);
    if (how === 'lost') gpu.device.destroy();
    else gpu.dispose();
    await expect(pending).rejects.toThrow(DeviceError);
    await expect(gpu.read(buffer)).rejects.toThrow(how);
    expect(gpu.isLost).toBe(true);
  });
});

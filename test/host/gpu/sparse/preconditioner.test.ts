import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { factorise } from '../../../../host/cpu/sparse/factor.js';
import { CpuSparsePreconditioner } from '../../../../host/cpu/sparse/preconditioner.js';
import { ThreadPool } from '../../../../host/cpu/threads.js';
import { CapacityError } from '../../../../host/errors.js';
import { GpuBackend } from '../../../../host/gpu/backend.js';
import { gpuSparseBytes } from '../../../../host/gpu/sparse/capacity.js';
import { GpuSparsePreconditioner } from '../../../../host/gpu/sparse/preconditioner.js';
import type { KernelStyle } from '../../../../host/gpu/style.js';
import { Pacer } from '../../../../host/solver/pacer.js';
import type { StencilShape } from '../../../../host/sparse/dissection.js';
import type { Band, SparsePlan } from '../../../../host/sparse/plan.js';
import { relativeError } from '../../../support/compare.js';
import { randomEquation } from '../../../support/direct-operator.js';
import { testDevice } from '../../../support/gpu.js';
import { randomArray } from '../../../support/random.js';
import { multiply, randomMatrix } from '../../cpu/sparse/fixtures.js';

const pool = new ThreadPool(1);
const LATTICE = { nx: 48, ny: 45, spacing: 1 };
const equation = randomEquation(LATTICE, false, 1);
const { diagonal } = equation.coefficients;
const rhs = randomArray(2 * diagonal.length, 2);

function randomBand(outputs: number, inputs: number, width: number): Band {
  const first = Int32Array.from(randomArray(outputs, inputs), (x) => Math.abs(x) * (inputs - width + 1));
  return { width, first, weights: Float32Array.from(randomArray(outputs * width, width)) };
}

/** Nothing in it is symmetric, so that no transposition or reflection goes unseen. */
function randomPlan(shape: StencilShape): SparsePlan {
  const { nx, ny, reach } = shape;
  return {
    matrix: randomMatrix(shape),
    stencil: randomArray(2 * (2 * reach + 1) ** 2, 3),
    diagonal: randomArray(nx * ny, 4).map((x) => 2 + x),
    down: { x: randomBand(nx, LATTICE.nx, 7), y: randomBand(ny, LATTICE.ny, 6) },
    up: { x: randomBand(LATTICE.nx, nx, 3), y: randomBand(LATTICE.ny, ny, 2) },
  };
}

/** With Q, R and P the identity and d_c = d, M⁻¹ is S⁻¹. */
function plainPlan(reach: number): SparsePlan {
  const identity = (length: number): Band => ({
    width: 1,
    first: Int32Array.from({ length }, (_, m) => m),
    weights: new Float32Array(length).fill(1),
  });
  const transfer = { x: identity(LATTICE.nx), y: identity(LATTICE.ny) };
  const stencil = new Float64Array(2 * (2 * reach + 1) ** 2);
  stencil[stencil.length / 2 - 1] = 1;
  return { matrix: randomMatrix({ ...LATTICE, reach }), stencil, diagonal, down: transfer, up: transfer };
}

async function setUp(plan: SparsePlan, style?: KernelStyle) {
  const gpu = await testDevice();
  const backend = await GpuBackend.create(gpu, equation);
  const [input, output] = [backend.createVector(), backend.createVector()];
  onTestFinished(() => {
    vi.restoreAllMocks();
    backend.dispose();
  });
  const create = async (pacer = new Pacer()) => {
    const factor = await factorise(pool, plan.matrix, new Pacer());
    return GpuSparsePreconditioner.create(backend, plan, factor, pacer, style).finally(() => {
      factor.dispose();
    });
  };
  const apply = (preconditioner: GpuSparsePreconditioner, values = rhs) => {
    backend.upload(values, input);
    preconditioner.apply(input, output);
    return backend.download(output);
  };
  return { gpu, create, apply };
}

describe.each(['registers', 'workgroup'] as const)('in the %s style', (style) => {
  it.each([
    { nx: 31, ny: 22, reach: 3 },
    { nx: 17, ny: 53, reach: 2 },
    { nx: 60, ny: 3, reach: 1 },
    { nx: 5, ny: 3, reach: 3 },
  ])('matches the CPU on $nx × $ny nodes with reach $reach', async (shape) => {
    const plan = randomPlan(shape);
    const { create, apply } = await setUp(plan, style);
    const cpu = await CpuSparsePreconditioner.create(pool, plan, diagonal, new Pacer());
    const expected = new Float64Array(rhs.length);
    cpu.apply(rhs, expected);
    cpu.dispose();
    const preconditioner = await create();
    const first = await apply(preconditioner);
    expect(relativeError(first, expected)).toBeLessThan(2e-6);
    await apply(preconditioner, randomArray(rhs.length, 5));
    expect(await apply(preconditioner)).toEqual(first);
    preconditioner.dispose();
  });

  it.each([3, 6])('leaves a small residual against the rows of S, with reach %i', async (reach) => {
    const plan = plainPlan(reach);
    const { create, apply } = await setUp(plan, style);
    const preconditioner = await create();
    expect(relativeError(multiply(plan.matrix, await apply(preconditioner)), rhs)).toBeLessThan(1e-5);
    preconditioner.dispose();
  });

  it('splits fronts across small buffers, and strides over few workgroups', async () => {
    const plan = plainPlan(3);
    const { gpu, create, apply } = await setUp(plan, style);
    const limit = 160_000;
    const limits = {
      maxBufferSize: 2 * limit,
      maxStorageBufferBindingSize: limit,
      maxComputeWorkgroupsPerDimension: 2,
    };
    vi.spyOn(gpu.device, 'limits', 'get').mockReturnValue(limits as GPUSupportedLimits);
    const allocations = vi.spyOn(gpu, 'createBuffer');
    const runs = vi.spyOn(gpu, 'run');
    const preconditioner = await create();
    expect(relativeError(multiply(plan.matrix, await apply(preconditioner)), rhs)).toBeLessThan(1e-5);
    expect(allocations.mock.calls.filter(([, label]) => label === 'sparse factor').length).toBeGreaterThan(
      20,
    );
    expect(Math.max(...allocations.mock.calls.map(([bytes]) => bytes))).toBeLessThanOrEqual(limit);
    expect(Math.max(...runs.mock.calls[1][0].flatMap(({ groups }) => groups))).toBe(2);
    preconditioner.dispose();
  });
});

it.each([2, 3])('takes the memory predicted, all at once, and gives it back (reach %i)', async (reach) => {
  const plan = plainPlan(reach);
  const { gpu, create, apply } = await setUp(plan);
  const before = gpu.allocatedBytes;
  (await create()).dispose();
  expect(gpu.allocatedBytes).toBe(before);
  const preconditioner = await create();
  const share = (gpu.allocatedBytes - before) / gpuSparseBytes(plan.matrix);
  expect(share).toBeGreaterThan(0.85);
  expect(share).toBeLessThanOrEqual(1);
  await apply(preconditioner);
  const spies = [vi.spyOn(gpu, 'createBuffer'), vi.spyOn(gpu, 'bind')];
  await apply(preconditioner);
  for (const spy of spies) expect(spy).not.toHaveBeenCalled();
  preconditioner.dispose();
});

it.for(['sparse factor', 'list of terms'])(
  'survives running out of memory for the %s',
  async (victim, test) => {
    const plan = plainPlan(2);
    const { gpu, create, apply } = await setUp(plan);
    test.skip(
      !/swiftshader/i.test(gpu.description),
      'only SwiftShader is known to fail at its maxBufferSize',
    );
    const before = gpu.allocatedBytes;
    const createBuffer = gpu.createBuffer.bind(gpu);
    const failing = vi
      .spyOn(gpu, 'createBuffer')
      .mockImplementation((bytes, label, usage) =>
        createBuffer(label === victim ? gpu.device.limits.maxBufferSize : bytes, label, usage),
      );
    await expect(create()).rejects.toThrow(CapacityError);
    expect(gpu.allocatedBytes).toBe(before);
    failing.mockRestore();
    const preconditioner = await create();
    expect(relativeError(multiply(plan.matrix, await apply(preconditioner)), rhs)).toBeLessThan(1e-5);
    preconditioner.dispose();
  },
);

it('keeps nothing when cancelled during the upload', async () => {
  const { gpu, create } = await setUp(plainPlan(2));
  const before = gpu.allocatedBytes;
  const controller = new AbortController();
  vi.spyOn(gpu, 'bind').mockImplementationOnce((...args) => {
    controller.abort(new Error('cancelled'));
    return gpu.bind(...args);
  });
  await expect(create(new Pacer(controller.signal))).rejects.toThrow('cancelled');
  expect(gpu.allocatedBytes).toBe(before);
});

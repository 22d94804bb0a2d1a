import { describe, expect, it, onTestFinished } from 'vitest';
import { ThreadPool } from '../../../host/cpu/threads.js';
import { TERMS, type Equation } from '../../../host/equation.js';
import { DeviceError } from '../../../host/errors.js';
import { addScaled } from '../../../host/math/arrays.js';
import { norm } from '../../../host/math/complex.js';
import { Engine, type EngineOptions } from '../../../host/solver/engine.js';
import { Pacer } from '../../../host/solver/pacer.js';
import type { IterationOptions } from '../../../host/solver/refinement.js';
import { openNodeGpu } from '../../../src/node/gpu.js';
import { directOperator, randomEquation } from '../../support/direct-operator.js';
import { testDevice } from '../../support/gpu.js';
import { randomArray } from '../../support/random.js';

const LATTICE = { nx: 13, ny: 9, spacing: 3 };
const EQUATION = randomEquation(LATTICE, false, 1);
const NO_TERMS = Object.fromEntries(TERMS.map((term) => [term, EQUATION.coefficients[term].map(() => 0)]));
const DIAGONAL = { ...EQUATION, coefficients: { ...EQUATION.coefficients, ...NO_TERMS } };
const RHS = randomArray(2 * LATTICE.nx * LATTICE.ny, 2);

const iteration = (options: Partial<IterationOptions> = {}): IterationOptions => ({
  tolerance: 1e-12,
  maxIterations: 500,
  pacer: new Pacer(),
  ...options,
});

/** ‖f − A μ‖/‖f‖, with A as a direct sum. */
const trueResidual = (density: Float64Array, rhs = RHS, equation = EQUATION): number =>
  norm(addScaled(directOperator(equation)(density), rhs, -1)) / norm(rhs);

async function openEngine(options: Partial<EngineOptions>, equation: Equation): Promise<Engine> {
  const defaults = { pool: new ThreadPool(1), preconditioner: 'diagonal', restart: 100 } as const;
  const engine = await Engine.create(equation, { ...defaults, ...options });
  onTestFinished(() => {
    engine.dispose();
  });
  return engine;
}

describe.each(['cpu', 'webgpu'])('the engine on %s', (backend) => {
  const open = async (options: Partial<EngineOptions> = {}, equation = EQUATION): Promise<Engine> =>
    openEngine({ device: backend === 'webgpu' ? await testDevice() : undefined, ...options }, equation);

  it.each([
    { preconditioner: 'none', restart: 100 },
    { preconditioner: 'diagonal', restart: 100 },
    { preconditioner: 'diagonal', restart: 4 },
  ] as const)('reaches 1e-12 by a direct sum with $preconditioner, restart $restart', async (options) => {
    const steps: number[] = [];
    const engine = await open(options);
    const solution = await engine.solve(RHS, iteration({ onStep: (step) => steps.push(step) > 0 }));
    expect(solution.stopReason).toBe('converged');
    expect(trueResidual(solution.density)).toBeLessThan(1e-12);
    expect(Math.abs(solution.residual - trueResidual(solution.density))).toBeLessThan(1e-14);
    expect(steps).toEqual(Array.from({ length: solution.iterations }, (_, i) => i + 1));
    expect(solution.iterations).toBeGreaterThan(4);
  });

  it('serves right-hand sides beyond the range of float32, and zero', async () => {
    const engine = await open();
    for (const scale of [1e-60, 1e60]) {
      const rhs = RHS.map((part) => scale * part);
      const { density } = await engine.solve(rhs, iteration({ tolerance: 1e-4 }));
      expect(trueResidual(density, rhs)).toBeLessThan(1e-4);
    }
    const zero = new Float64Array(RHS.length);
    expect(await engine.solve(zero, iteration())).toMatchObject({
      density: zero,
      residual: 0,
      iterations: 0,
    });
  });

  it('solves a diagonal equation, whose Krylov space ends at once', async () => {
    const { density, iterations } = await (await open({}, DIAGONAL)).solve(RHS, iteration());
    expect(trueResidual(density, RHS, DIAGONAL)).toBeLessThan(1e-12);
    expect(iterations).toBeLessThanOrEqual(6);
  });

  it('stops at maxIterations with the true residual', async () => {
    const solution = await (await open({ restart: 3 })).solve(RHS, iteration({ maxIterations: 5 }));
    expect(solution).toMatchObject({ stopReason: 'maxIterations', iterations: 5 });
    expect(solution.residual).toBeCloseTo(trueResidual(solution.density), 12);
    expect(solution.residual).toBeLessThan(1);
  });

  it('stalls at a tolerance below roundoff', async () => {
    const solution = await (await open()).solve(RHS, iteration({ tolerance: 1e-20, maxIterations: 5000 }));
    expect(solution.stopReason).toBe('stalled');
    expect(trueResidual(solution.density)).toBeLessThan(1e-13);
  });

  it('starts from a good guess, and ignores a bad one', async () => {
    const engine = await open();
    const tolerance = 1e-5;
    const cold = await engine.solve(RHS, iteration({ tolerance }));
    const warm = await engine.solve(RHS, iteration({ tolerance: 1e-6, guess: cold.density }));
    expect(warm.iterations).toBeLessThan(cold.iterations / 2);
    expect(trueResidual(warm.density)).toBeLessThan(1e-6);
    const misled = await engine.solve(RHS, iteration({ tolerance, guess: RHS.map(() => NaN) }));
    expect(misled.density).toEqual(cold.density);
  });

  it('aborts, and solves again afterwards', async () => {
    const engine = await open();
    const controller = new AbortController();
    const onStep = (step: number): undefined => {
      if (step === 3) controller.abort();
    };
    const aborted = engine.solve(RHS, iteration({ pacer: new Pacer(controller.signal), onStep }));
    await expect(aborted).rejects.toMatchObject({ name: 'AbortError' });
    const { density } = await engine.solve(RHS, iteration({ tolerance: 1e-4 }));
    expect(trueResidual(density)).toBeLessThan(1e-4);
  });
});

it('rejects when the device is lost in mid-solve', async () => {
  const gpu = await openNodeGpu({ allowSoftware: true });
  const engine = await openEngine({ device: gpu }, EQUATION);
  const onStep = (step: number): undefined => {
    if (step === 2) gpu.device.destroy();
  };
  await expect(engine.solve(RHS, iteration({ onStep }))).rejects.toThrow(DeviceError);
  gpu.dispose();
});

it('converges with the kernels and batched reads of a hardware adapter', async () => {
  const gpu = Object.assign(await openNodeGpu({ allowSoftware: true }), { software: false });
  for (const equation of [EQUATION, DIAGONAL]) {
    const { density } = await (await openEngine({ device: gpu }, equation)).solve(RHS, iteration());
    expect(trueResidual(density, RHS, equation)).toBeLessThan(1e-12);
  }
  gpu.dispose();
});

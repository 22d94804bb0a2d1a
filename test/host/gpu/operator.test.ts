import { describe, expect, it } from 'vitest';
import { type Equation, type Lattice, PARITY, type Term, TERMS } from '../../../host/equation.js';
import { GpuOperator, operatorBuffers } from '../../../host/gpu/operator.js';
import { paddedSize } from '../../../host/kernels/padding.js';
import { scaleInPlace } from '../../../host/math/arrays.js';
import { signedIndex } from '../../../host/math/fft.js';
import { relativeError } from '../../support/compare.js';
import { testDevice } from '../../support/gpu.js';
import { randomArray } from '../../support/random.js';

/** As in SI units, where a thick shelf's rigidity reaches this and the tables its reciprocal. */
const RIGIDITY = 1e17;
const SPACING = 40;

/** Each derivative as a sum of (iξx)^a (iξy)^b. */
// prettier-ignore
const POWERS: Record<Term, number[][]> = {
  w: [[0, 0]], phi: [[0, 0]], xx: [[2, 0]], yy: [[0, 2]], xy: [[1, 1]],
  lapX: [[3, 0], [1, 2]], lapY: [[2, 1], [0, 3]],
};

const byTerm = (make: (term: Term, seed: number) => Float64Array): Record<Term, Float64Array> =>
  Object.fromEntries(TERMS.map((term, at) => [term, make(term, at + 1)])) as Record<Term, Float64Array>;

/** Random tables and coefficients, of such sizes that every term matters. */
function randomEquation(lattice: Lattice, px: number, py: number, derivativeTables: boolean): Equation {
  const nodes = lattice.nx * lattice.ny;
  const unit = (term: Term): number => (SPACING / 2) ** (POWERS[term][0][0] + POWERS[term][0][1]);
  const { w, phi, ...derivatives } = byTerm((term, seed) =>
    scaleInPlace(randomArray(2 * (px / 2 + 1) * (py / 2 + 1), seed), 1 / (RIGIDITY * unit(term))),
  );
  const coefficients = byTerm((term, seed) =>
    scaleInPlace(randomArray((term === 'w' ? 2 : 1) * nodes, 10 + seed), RIGIDITY * unit(term)),
  );
  return {
    lattice,
    coefficients: { ...coefficients, diagonal: randomArray(nodes, 20) },
    multipliers: { px, py, w, phi, ...(derivativeTables && { derivatives }) },
  };
}

/** A term's multiplier at one frequency of the padded grid, as `Multipliers` defines it. */
function multiplierAt({ multipliers, lattice }: Equation, term: Term, i: number, j: number): number[] {
  const { px, py, w, phi, derivatives } = multipliers;
  const [kx, ky] = [signedIndex(i, px), signedIndex(j, py)];
  const at = 2 * (Math.abs(ky) * (px / 2 + 1) + Math.abs(kx));
  const table = { w, phi, ...derivatives }[term];
  if (table) {
    const sign = (kx < 0 ? PARITY[term][0] : 1) * (ky < 0 ? PARITY[term][1] : 1);
    return [sign * table[at], sign * table[at + 1]];
  }
  const power = (k: number, size: number, order: number): number =>
    order % 2 === 1 && 2 * k === size ? 0 : ((2 * Math.PI * k) / (size * lattice.spacing)) ** order;
  const factor = POWERS[term].reduce((sum, [a, b]) => sum + power(kx, px, a) * power(ky, py, b), 0);
  const order = POWERS[term][0][0] + POWERS[term][0][1];
  return order === 2 ? [-factor * w[at], -factor * w[at + 1]] : [factor * w[at + 1], -factor * w[at]];
}

/** The operator by direct Fourier sums in float64. */
function applyDirectly(equation: Equation, density: Float64Array): Float64Array {
  const { lattice, coefficients, multipliers } = equation;
  const { px, py } = multipliers;
  const nodes = lattice.nx * lattice.ny;
  const result = density.map((value, at) => value * coefficients.diagonal[at >> 1]);
  const [cos, sin] = [new Float64Array(nodes), new Float64Array(nodes)];
  for (let frequency = 0; frequency < px * py; frequency++) {
    const [i, j] = [frequency % px, Math.floor(frequency / px)];
    let [re, im] = [0, 0];
    for (let node = 0; node < nodes; node++) {
      const angle = 2 * Math.PI * ((i * (node % lattice.nx)) / px + (j * Math.floor(node / lattice.nx)) / py);
      cos[node] = Math.cos(angle);
      sin[node] = Math.sin(angle);
      re += (density[2 * node] * cos[node] + density[2 * node + 1] * sin[node]) / (px * py);
      im += (density[2 * node + 1] * cos[node] - density[2 * node] * sin[node]) / (px * py);
    }
    for (const term of TERMS) {
      const [a, b] = multiplierAt(equation, term, i, j);
      const [modeRe, modeIm] = [a * re - b * im, a * im + b * re];
      const coefficient = coefficients[term];
      for (let node = 0; node < nodes; node++) {
        const waveRe = modeRe * cos[node] - modeIm * sin[node];
        const waveIm = modeRe * sin[node] + modeIm * cos[node];
        const cRe = coefficient[term === 'w' ? 2 * node : node];
        const cIm = term === 'w' ? coefficient[2 * node + 1] : 0;
        result[2 * node] += cRe * waveRe - cIm * waveIm;
        result[2 * node + 1] += cRe * waveIm + cIm * waveRe;
      }
    }
  }
  return result;
}

describe.each(['registers', 'workgroup'] as const)('GpuOperator with passes in %s', (style) => {
  it.each([
    { nx: 17, ny: 18, px: 60, py: 108, tables: false },
    { nx: 30, ny: 7, px: 60, py: 108, tables: true },
    { nx: 2, ny: 101, px: 4, py: 2048, tables: false },
  ])('matches direct sums on $nx × $ny (seven tables: $tables)', async ({ nx, ny, px, py, tables }) => {
    const gpu = await testDevice();
    const equation = randomEquation({ nx, ny, spacing: SPACING }, px, py, tables);
    const operator = await GpuOperator.create(gpu, equation, style);
    const [input, output] = ['input', 'output'].map((label) => gpu.createBuffer(8 * nx * ny, label));
    const density = randomArray(2 * nx * ny, 30);
    gpu.device.queue.writeBuffer(input, 0, Float32Array.from(density));
    // Twice, since nothing may be left over from the application before.
    gpu.run([...operator.dispatches(input, output), ...operator.dispatches(input, output)]);
    const got = new Float32Array(await gpu.read(output));
    expect(relativeError(got, applyDirectly(equation, density))).toBeLessThan(1e-6);
    operator.dispose();
  });
});

describe('GpuOperator', () => {
  it.each([false, true])('allocates what operatorBuffers says, once (seven tables: %s)', async (tables) => {
    const gpu = await testDevice();
    const lattice = { nx: 6, ny: 6, spacing: SPACING };
    const [input, output] = ['input', 'output'].map((label) => gpu.createBuffer(8 * 36, label));
    const before = gpu.allocatedBytes;
    const equation = randomEquation(lattice, paddedSize(6), paddedSize(6), tables);
    const operator = await GpuOperator.create(gpu, equation, 'registers');
    expect(operator.dispatches(input, output)).toBe(operator.dispatches(input, output));
    const predicted = operatorBuffers(lattice, tables).reduce((sum, bytes) => sum + bytes);
    // Beyond the large buffers are five tables of twiddles, ten plans, and two uniforms a term at most.
    const small = gpu.allocatedBytes - before - predicted;
    expect(small).toBeGreaterThanOrEqual(0);
    expect(small).toBeLessThanOrEqual(5 * 8 * paddedSize(6) + 10 * 40 + 7 * (16 + 4));
    operator.dispose();
    expect(gpu.allocatedBytes).toBe(before);
  });
});

import { describe, expect, it, vi } from 'vitest';
import { radiation } from '../../../src/fields/far-field/radiation.js';
import { type Problem, solve } from '../../../src/node.js';

vi.mock('../../../src/fields/far-field/radiation.js', { spy: true });

const bump = { type: 'gaussian', x: 30, y: -20, sigma: 80, height: 3 } as const;
const base: Problem = {
  wave: { period: 8 },
  ice: { thickness: 5, features: [bump] },
  output: { farField: 8 },
};
const run = (changes: Partial<Problem>) => solve({ ...base, ...changes }, { backend: 'cpu' });

describe.each([{}, { depth: 30 }])('on water %o', (water) => {
  it.each<[string, Problem['forcing']]>([
    ['a plane wave', { direction: 25, amplitude: 2 }],
    ['a point load', { type: 'point', x: -700, y: 200, force: 1e6 }],
  ])('the pattern of %s is the field at distant probes', async (_, forcing) => {
    const r = 1e9;
    const probes = [0, 1, 3, 6].map(
      (i) => [r * Math.cos((i * Math.PI) / 4), r * Math.sin((i * Math.PI) / 4)] as const,
    );
    const result = await run({ water, forcing, probes });
    const { direction, amplitude } = result.farField;
    expect([...direction]).toEqual([0, 45, 90, 135, 180, 225, 270, 315]);
    const phase = result.wavenumber[0] * r;
    const [cos, sin] = [Math.cos(phase) / Math.sqrt(r), Math.sin(phase) / Math.sqrt(r)];
    const peak = Math.max(...amplitude.map(Math.abs)) / Math.sqrt(r);
    [0, 1, 3, 6].forEach((i, n) => {
      const [re, im] = result.probes[n][result.energy ? 'scatteredPotential' : 'potential'];
      const [a, b] = [amplitude[2 * i], amplitude[2 * i + 1]];
      expect(Math.hypot(a * cos - b * sin - re, a * sin + b * cos - im)).toBeLessThan(2e-5 * peak);
    });
  });
});

it('gives widths of zero in uniform ice', async () => {
  const { energy, warnings } = await run({ ice: { thickness: 5 } });
  expect(Object.values(energy).map(Math.abs)).toEqual([0, 0, 0, 0]);
  expect(warnings).toEqual([]);
});

it('says why damped background ice has no pattern', async () => {
  const { energy, farField, warnings } = await run({ ice: { ...base.ice, damping: 100 } });
  expect([energy, farField]).toEqual([undefined, undefined]);
  expect(warnings.join()).toMatch(/no far-field pattern.*damped/);
});

it('warns of a density that is wrong by more than its estimated error', async () => {
  const { radiation: real } = await vi.importActual<{ radiation: typeof radiation }>(
    '../../../src/fields/far-field/radiation.js',
  );
  expect((await run({})).warnings).toEqual([]);
  vi.mocked(radiation).mockImplementationOnce((given) => {
    const { solution } = given.answer;
    const density = solution.density.map((value) => 1.01 * value);
    return real({ ...given, answer: { ...given.answer, solution: { ...solution, density } } });
  });
  const { energy, warnings } = await run({});
  expect(energy.imbalance).toBeCloseTo(0.01 / 1.01, 5);
  expect(warnings.join()).toMatch(/Energy is out of balance by 9.9e-3/);
});

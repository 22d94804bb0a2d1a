import { describe, expect, test } from 'vitest';
import { ensemble, InputError, solve, type Ensemble, type Fields, type Problem } from '../../../src/node.js';
import { nodePlatform } from '../../../src/node/platform.js';
import { EnsembleReduction } from '../../../src/sweep/ensemble/reduction.js';
import { areRelated, spreadSeeds } from '../../../src/sweep/ensemble/seeds.js';
import { ensembleStudy } from '../../../src/sweep/ensemble/study.js';
import { problemWith, type Sample, type Study } from '../../../src/sweep/study.js';
import { relativeError } from '../../support/compare.js';
import { seededRandom } from '../../support/random.js';

const cpu = { backend: 'cpu' } as const;
const random = { type: 'random', count: 3, pitch: 80, sigma: 70, height: 1, seed: 7 } as const;
const problem: Problem = {
  wave: { omega: 1 },
  ice: { thickness: 5, features: [random] },
  grid: { x: [-480, 480], y: [-480, 480], spacing: 40 },
  solver: { accuracy: 1e-3, tolerance: 1e-10 },
  probes: [[130, -20]],
  output: { window: { x: [-200, 210], y: [-100, 100], spacing: 50 }, farField: 10 },
};
const SEED = 'ice.features.0.seed';
const sum = (values: number[]) => values.reduce((a, b) => a + b, 0);
const studyOf = (given: Problem, { seeds, vary = {} }: Ensemble) =>
  ensembleStudy(nodePlatform, given, { seeds, vary: Object.entries(vary) }, {});

test('the statistics are those of two passes over separate solves', async () => {
  const counts: number[] = [];
  const maps = await ensemble(problem, { seeds: 4 }, { ...cpu, onRow: (_, count) => counts.push(count) });
  expect(counts).toEqual([4, 4, 4, 4]);
  expect(maps.warnings).toEqual([]);
  const results = [];
  for (const { values } of maps.rows) results.push(await solve(problemWith(problem, values), cpu));
  expect(maps.grid).toEqual(results[0].window?.grid);

  for (const [which, field] of (['potential', 'elevation'] as const).entries()) {
    const members = results.map(({ window, probes }) => [...(window?.[field] ?? []), ...probes[0][field]]);
    const expected = Array.from({ length: members[0].length / 2 }, (_, site) => {
      const intensities = members.map((values) => values[2 * site] ** 2 + values[2 * site + 1] ** 2);
      const mean = sum(intensities) / 4;
      const deviation = Math.sqrt(sum(intensities.map((each) => (each - mean) ** 2)) / 3);
      return [mean, deviation, sum(intensities.map((each) => each ** 2)) / 4 / mean ** 2 - 1, deviation / 2];
    });
    maps.layers.slice(4 * which, 4 * which + 4).forEach(({ values, atProbes }, layer) => {
      const wanted = expected.map((site) => site[layer]);
      expect(relativeError([...values, ...atProbes], wanted)).toBeLessThan(1e-7);
    });
  }
});

test('a member that fails is left out, and the maps say so', async () => {
  const maps = await ensemble(problem, { vary: { 'ice.features.0.height': [0.5, 1, 100] } }, cpu);
  expect(maps.summary).toMatchObject({ members: 2, failed: 1 });
  expect(maps.warnings[0]).toMatch(/2 of the 3 members: 1 failed/);
  expect(maps.layers.every(({ values }) => values.every(Number.isFinite))).toBe(true);
});

describe('sums of made-up fields', () => {
  const study: Study = {
    kind: 'ensemble',
    problem: { ...problem, probes: [], output: { window: { x: [0, 9], y: [0, 9], spacing: 1 } } },
    axes: [{ key: SEED, values: [1, 2] }],
  };
  /** Circular Gaussian noise of unit mean intensity, about a steady field. */
  const speckle = (draw: () => number, steady: number): Sample => {
    const potential = new Float64Array(200);
    for (let at = 0; at < 200; at += 2) {
      const [size, phase] = [Math.sqrt(-Math.log(1 - draw())), 2 * Math.PI * draw()];
      potential.set([steady + size * Math.cos(phase), size * Math.sin(phase)], at);
    }
    const row = {
      index: 0,
      values: {},
      converged: true,
      iterations: 0,
      probes: [],
      warnings: [],
      seconds: 0,
    };
    return { row, window: { potential, elevation: potential } as unknown as Fields };
  };

  test.each([
    ['Rayleigh', 0, 1],
    ['Rice', 2, 9 / 25],
    ['a strong steady field, without cancellation', 1e8, 2e-16],
  ])('have the scintillation index of %s', (_, steady, expected) => {
    const [reduction, draw] = [new EnsembleReduction(study), seededRandom(1)];
    for (let member = 0; member < 1000; member++) reduction.add(speckle(draw, steady));
    expect(sum([...reduction.maps([]).layers[2].values]) / 100 / expected).toBeCloseTo(1, 1.4);
  });

  test.each([1, 2, 3])('are the same when split at random and absorbed, seed %i', (seed) => {
    const draw = seededRandom(seed);
    const [whole, merged, ...parts] = Array.from({ length: 7 }, () => new EnsembleReduction(study));
    for (let member = 0; member < 12; member++) {
      const sample = speckle(draw, 3);
      whole.add(sample);
      parts[1 + Math.floor(4 * draw())].add(sample);
    }
    for (const part of parts) merged.absorb(part.save());
    expect(relativeError(merged.save(), whole.save())).toBeLessThan(1e-13);
    expect(() => merged.absorb(new Float64Array(3))).toThrow(InputError);
  });
});

describe('seeds', () => {
  const M = 2147483647;
  const heights = (seed: number) =>
    Array.from({ length: 4000 }, () => (2 * (seed = (48271 * seed) % M)) / M - 1);
  const correlation = (a: number[], b: number[]) => (3 * sum(a.map((each, i) => each * b[i]))) / a.length;

  test('that are derived give uncorrelated ice, where 1 and 2 do not', () => {
    expect(correlation(heights(1), heights(2))).toBeCloseTo(0.5, 1);
    const ice = [...spreadSeeds(1, 15), ...spreadSeeds(2, 15)].map(heights);
    const pairs = ice.flatMap((a, i) => ice.slice(0, i).map((b) => Math.abs(correlation(a, b))));
    expect(Math.max(...pairs)).toBeLessThan(4.5 / Math.sqrt(4000));
    const firsts = spreadSeeds(1, 4000).map((seed) => (2 * ((48271 * seed) % M)) / M - 1);
    expect(correlation(firsts, firsts)).toBeCloseTo(1, 1);
  });

  test('are valid and distinct, and a longer list starts with the same', () => {
    const seeds = spreadSeeds(M - 1, 100_000);
    expect(new Set(seeds).size).toBe(100_000);
    expect(seeds.every((seed) => Number.isInteger(seed) && seed >= 1 && seed < M)).toBe(true);
    expect(spreadSeeds(M - 1, 10)).toEqual(seeds.slice(0, 10));
    expect(areRelated(seeds)).toBe(false);
  });

  test.each(['1:20:20', '5001,5002,5003', '100000000,200000000'])('%s bring a warning', async (seeds) => {
    const { settings } = await studyOf(problem, { vary: { [SEED]: seeds } });
    expect(settings?.warnings).toEqual([expect.stringMatching(/related ice/)]);
  });
});

test('the maps cover the ice of every member and resolve the shortest wave', async () => {
  const bump = { type: 'gaussian', x: 0, y: 0, sigma: 50, height: 1 } as const;
  const given = { wave: { omega: 1 }, ice: { thickness: 5, features: [bump] }, sweep: { 'wave.omega': [1] } };
  const vary = { 'ice.features.0.x': [0, 900], 'wave.wavenumber': [0.01, 0.1] };
  const { problem: posed } = await studyOf(given, { vary });
  const { x = [0, 0], spacing } = posed.output?.window ?? {};
  expect([x[0] < -250, x[1] > 1150, posed.sweep]).toEqual([true, true, undefined]);
  expect(spacing).toBeCloseTo((2 * Math.PI) / 0.1 / 8, 0);
});

test.each<[Partial<Problem>, Ensemble, RegExp]>([
  [{}, {}, /needs a count of seeds/],
  [{}, { seeds: 1 }, /from 2/],
  [{}, { seeds: 2.5 }, /from 2/],
  [{}, { seed: 5 } as Ensemble, /keys seeds and vary/],
  [{}, { vary: { [SEED]: [3] } }, /two members/],
  [{}, { seeds: 3, vary: { [SEED]: [3, 4] } }, /twice/],
  [{}, { vary: { 'probes.0.0': [3, 4] } }, /share the maps and probes/],
  [{ ice: { thickness: 5 } }, { seeds: 3 }, /no feature of type "random"/],
  [{ ice: { thickness: 5, features: [random, random] } }, { seeds: 3 }, /2 random features/],
  [{ output: { window: { x: [0, 1e4], y: [0, 1e4], spacing: 1 } } }, { seeds: 3 }, /larger spacing/],
])('bad input is refused: %#', async (changes, members, message) => {
  const refusal = ensemble({ ...problem, ...changes }, members, cpu);
  await expect(refusal).rejects.toThrow(InputError);
  await expect(refusal).rejects.toThrow(message);
});

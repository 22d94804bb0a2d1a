import { expect, test } from 'vitest';
import { seaState, solve, type Problem, type Sea } from '../../../src/node.js';
import { nodePlatform } from '../../../src/node/platform.js';
import { rowsOf } from '../../../src/sweep/order.js';
import { solveRows } from '../../../src/sweep/run.js';
import { SeaReduction } from '../../../src/sweep/sea/reduction.js';
import { greatestRms } from '../../../src/sweep/sea/strain.js';
import type { Sample } from '../../../src/sweep/study.js';
import { relativeError } from '../../support/compare.js';
import { seededRandom } from '../../support/random.js';
import { componentsOf, integral, jonswapShape, sum, wavenumber, withTable } from './reference.js';

const cpu = { backend: 'cpu' } as const;
const bump = { type: 'gaussian', x: 0, y: 0, sigma: 80, height: 3 } as const;
const problem = {
  ice: { thickness: 5, features: [bump, { ...bump, x: 40, height: 4e9, property: 'youngsModulus' }] },
  grid: { x: [-440, 480], y: [-440, 440], spacing: 40 },
  solver: { accuracy: 1e-3, tolerance: 1e-10 },
  probes: [[70, 30]],
  output: { window: { x: [-400, 400], y: [-200, 200], spacing: 100 } },
} satisfies Omit<Problem, 'wave'>;
const sitesOf = ({ values, atProbes }: { values: Float64Array; atProbes: readonly number[] }) => [
  ...values,
  ...atProbes,
];

test('a narrow sea tends to the single wave, as the square of its width', async () => {
  // A wave of unit amplitude has a variance of ½.
  const forcing = { elevation: 1, direction: 25 };
  const { window, probes } = await solve({ ...problem, wave: { frequency: 0.125 }, forcing }, cpu);
  const elevation = [...(window?.elevation ?? []), ...probes[0].elevation];
  const strain = [...(window?.strain ?? []), probes[0].strain].map((each) => each / Math.SQRT2);
  const height = strain.map((_, i) => Math.sqrt(8) * Math.hypot(elevation[2 * i], elevation[2 * i + 1]));
  const errors = [];
  for (const width of [0.1, 0.01, 0.001]) {
    const half = 0.125 * width;
    const table = withTable(`f,S\n${0.125 - half},0\n0.125,${0.5 / half}\n${0.125 + half},0`);
    const sea = { spectrum: 'sea.csv', direction: 25, frequencies: 4, spread: 0 };
    const { layers } = await seaState(problem, sea, { ...cpu, ...table });
    errors.push([height, strain].map((expected, i) => relativeError(sitesOf(layers[i]), expected)));
  }
  for (const i of [0, 1]) {
    expect(errors[1][i]).toBeLessThan(errors[0][i] / 50);
    expect(errors[2][i]).toBeLessThan(3e-5);
  }
});

const triangle = (f: number) => Math.max(0, Math.min((f - 0.05) / 0.05, (0.3 - f) / 0.2));
test.each<[string, Sea, number | undefined, (f: number) => number]>([
  ['JONSWAP, deep', { hs: Math.SQRT2, tp: 10, spread: 0 }, undefined, jonswapShape(10)],
  ['JONSWAP, shallow', { hs: Math.SQRT2, tp: 10, spread: 0 }, 15, jonswapShape(10)],
  ['a table, deep', { spectrum: 'sea.csv', spread: 20, directions: 7 }, undefined, triangle],
  ['a table, shallow', { spectrum: 'sea.csv', spread: 0 }, 15, triangle],
])('uniform ice has the incident height and the closed-form strain: %s', async (_, sea, depth, shape) => {
  const uniform = {
    ice: { thickness: 5 },
    water: { depth },
    grid: { x: [-60, 60], y: [-60, 60], spacing: 10 },
    probes: [[1000, 500]],
    output: { window: { x: [-50, 50], y: [-50, 50], spacing: 50 } },
  } as const;
  const options = { ...cpu, ...withTable('f,S\n0.05,0\n0.1,1\n0.3,0') };
  const { layers, summary, warnings } = await seaState(
    uniform,
    { ...sea, direction: 40, frequencies: 4 },
    options,
  );
  for (const height of sitesOf(layers[0])) expect(height).toBeCloseTo(Math.SQRT2, 10);

  // ε = ½Hk²η cos²θ along the mean direction, and the mean of cos⁴θ is (3 + 4a₂ + a₄)/8.
  const s = 2 / (((sea.spread ?? 0) * Math.PI) / 180) ** 2 - 1;
  const moment = (n: number): number => (n && sea.spread ? (moment(n - 1) * (s - n + 1)) / (s + n) : 1);
  const fourth =
    integral((f) => shape(f) * wavenumber(f, 5, depth) ** 4, 0.02, 1e3) / integral(shape, 0.02, 1e3);
  const whole = 2.5 * Math.sqrt((0.125 * fourth * (3 + 4 * moment(2) + moment(4))) / 8);
  const expected = whole * Math.sqrt((1 - summary.strainLeftOut) / (1 - summary.elevationLeftOut));
  for (const strain of sitesOf(layers[1])) expect(strain / expected).toBeCloseTo(1, 3);
  expect(summary.heightError).toBeLessThan(1e-9);
  expect(warnings).toEqual([]);
});

test('the rms strain is the greatest over a fine search of directions', () => {
  const draw = seededRandom(5);
  for (let trial = 0; trial < 200; trial++) {
    // Some trials lack a component, or are a single standing wave.
    const sizes = [0, 1, 2].map(() => (draw() < 0.2 ? 0 : 1));
    const parts = Array.from({ length: 1 + (trial % 4) }, () => sizes.map((size) => size * (draw() - 0.5)));
    const pairs = [0, 0, 1, 1, 2, 2, 0, 1, 0, 2, 1, 2];
    const covariances = new Float64Array(6).map((_, i) =>
      sum(parts.map((part) => part[pairs[2 * i]] * part[pairs[2 * i + 1]])),
    );
    const along = (angle: number) =>
      Math.sqrt(sum(parts.map(([m, d, s]) => (m + d * Math.cos(angle) + s * Math.sin(angle)) ** 2)));
    const searched = Math.max(...Array.from({ length: 1500 }, (_, i) => along((i * Math.PI) / 750)));
    expect(greatestRms(covariances)).toBeCloseTo(searched, 5);
  }
});

test('sums split at random give the same maps, and tell what they lack', async () => {
  const sea = { hs: 1, tp: 8, band: [5, 11], spread: 40, frequencies: 4, directions: 3 } as const;
  const { study, variance } = await componentsOf(problem, sea);
  const samples: Sample[] = [];
  for await (const { sample } of solveRows(nodePlatform, study, rowsOf(study), cpu))
    if (sample) samples.push(sample);
  const rows = samples.map(({ row }) => row);
  const summed = (some: Sample[]) => {
    const reduction = new SeaReduction(study);
    for (const sample of some) reduction.add(sample);
    return reduction;
  };
  const whole = summed(samples).maps(rows);
  expect(whole.warnings.join()).toMatch(/3 directions may be too few/);

  for (const draw of [1, 2, 3].map(seededRandom)) {
    const seats = samples.map(() => Math.floor(3 * draw()));
    const merged = summed([]);
    for (const seat of [0, 1, 2, 3])
      merged.absorb(summed(samples.filter((_, i) => seats[i] === seat)).save());
    merged.maps(rows).layers.forEach((layer, i) => {
      expect(relativeError(sitesOf(layer), sitesOf(whole.layers[i]))).toBeLessThan(1e-10);
    });
  }

  const { summary, warnings } = summed(samples.toSpliced(4, 1)).maps(
    rows.with(4, { ...rows[4], converged: false }),
  );
  expect(summary.elevationLost).toBeCloseTo((study.weights?.[rows[4].index] ?? NaN) / variance, 10);
  expect(warnings[0]).toMatch(/too low.*1 failed/);
});

import { describe, expect, test } from 'vitest';
import { extent, peakMagnitude } from '../../host/math/arrays.js';
import { solve, type Problem } from '../../src/node.js';

const cpu = { backend: 'cpu' } as const;
const bump: Problem = {
  wave: { period: 6.3 },
  ice: { thickness: 5, features: [{ type: 'gaussian', x: 7, y: -11, sigma: 80, height: 3 }] },
  forcing: { type: 'plane', direction: 25 },
  solver: { accuracy: 1e-8, tolerance: 1e-11 },
};
const square = (half: number, spacing: number) => ({
  x: [-half, half] as [number, number],
  y: [-half, half] as [number, number],
  spacing,
});

/** The greatest difference, over the greatest expected value. */
function gap(actual: ArrayLike<number> = [], expected: ArrayLike<number> = []) {
  expect(actual.length).toBe(expected.length);
  const [a, b] = [Float64Array.from(actual), Float64Array.from(expected)];
  return extent(a.map((value, i) => Math.abs(value - b[i])))[1] / extent(b.map(Math.abs))[1];
}
const flat = (value: unknown): number[] =>
  typeof value === 'number' ? [value] : Object.values(value as object).flatMap(flat);

test('a plane wave in uniform ice has the closed forms, with their signs, at a crest', async () => {
  const [H, a, E, nu, theta] = [2, 0.3, 7e9, 0.33, Math.PI / 6];
  const { probes, fields, peak, omega, wavenumber } = await solve(
    {
      wave: { period: 8 },
      ice: { thickness: H },
      forcing: { type: 'plane', direction: 30, elevation: a },
      probes: [
        [0, 0],
        [0, 0, -9],
      ],
    },
    cpu,
  );
  const [k, [probe, below]] = [wavenumber[0], probes];
  const [re, im] = probe.elevation;
  const inPhase = (factor: number) => [factor * re, factor * im];
  const alpha = (E * H ** 3) / (12 * (1 - nu * nu));
  const [cos, sin, strain] = [Math.cos(theta), Math.sin(theta), 0.5 * H * k * k * a];
  const checks = [
    [[Math.hypot(re, im)], [a]],
    [probe.velocity, [omega * im, -omega * re]],
    [probe.slope.y, [-k * sin * im, k * sin * re]],
    [probe.acceleration, inPhase(-omega * omega)],
    // A crest stretches the top of the ice, and the water holds up its weight and its bending, less its inertia.
    [probe.moments.xx, inPhase(alpha * k * k * (cos * cos + nu * sin * sin))],
    [probe.moments.yy, inPhase(alpha * k * k * (sin * sin + nu * cos * cos))],
    [probe.moments.xy, inPhase(alpha * k * k * (1 - nu) * cos * sin)],
    [probe.pressure, inPhase(alpha * k ** 4 + 1025 * 9.8 - 917 * H * omega * omega)],
    [below.pressure, probe.pressure.map((part) => part * Math.exp(-9 * k))],
    [[probe.strain, peak.strain, ...extent(fields.strain)], Array(4).fill(strain)],
    [[probe.stress, peak.stress], Array(2).fill((E * strain) / (1 - nu * nu))],
  ];
  for (const [actual, expected] of checks) expect(gap(actual, expected)).toBeLessThan(1e-11);
});

describe.each([undefined, 60])('at depth %s', (depth) => {
  const problem = { ...bump, water: depth ? { depth } : {} };

  test('probes and a window past the grid agree with a finer grid that contains them', async () => {
    const probes: Problem['probes'] = [
      [13, 27],
      [565, 3],
      [700, -333],
      [-41, 9, -0.5],
      [650, 100, -20],
      [3, 8, -55],
    ];
    const wide = await solve({ ...problem, probes, grid: square(793, 13) }, cpu);
    const narrow = await solve(
      { ...problem, probes, grid: square(560, 16), output: { window: square(793, 13) } },
      cpu,
    );
    for (const [i, probe] of narrow.probes.entries()) {
      for (const key of Object.keys(probe) as (keyof typeof probe)[])
        expect(gap(flat(probe[key]), flat(wide.probes[i][key])), `${key} ${i}`).toBeLessThan(1e-7);
    }
    expect(narrow.window?.grid).toEqual(wide.grid);
    for (const key of [
      'potential',
      'elevation',
      'slopeX',
      'slopeY',
      'momentXX',
      'momentXY',
      'momentYY',
      'strain',
      'stress',
      'thickness',
    ] as const)
      expect(gap(narrow.window?.[key], wide.fields[key]), key).toBeLessThan(1e-7);
    // The bump focuses the wave beyond the narrow grid.
    expect(narrow.peak.strain).toBeLessThan(wide.peak.strain);
    expect(narrow.notes.join()).toMatch(/grid's edge/);
  });

  test("the water obeys Laplace's equation, and meets the ice and the bed", async () => {
    const [x, y, z, h] = [31, -17, -12, 0.05];
    const star = [
      [0, 0, 0],
      [h, 0, 0],
      [-h, 0, 0],
      [0, h, 0],
      [0, -h, 0],
      [0, 0, h],
      [0, 0, -h],
    ];
    const {
      probes,
      sections = [],
      fields,
      wavenumber,
    } = await solve(
      {
        ...problem,
        probes: [
          ...star.map(([a, b, c]): [number, number, number] => [x + a, y + b, z + c]),
          [x, y],
          [x, y, -(depth ?? 2000)],
        ],
        output: { sections: [{ from: [x, y], to: [x + 900, y + 400], depth: 24, spacing: 12 }] },
      },
      cpu,
    );
    const [centre, ...around] = probes.slice(0, 7);
    for (const part of [0, 1]) {
      const laplacian =
        around.reduce((sum, { potential }) => sum + potential[part] - centre.potential[part], 0) / h ** 2;
      expect(Math.abs(laplacian) / wavenumber[0] ** 2).toBeLessThan(1e-6);
      expect((around[4].potential[part] - around[5].potential[part]) / (2 * h)).toBeCloseTo(
        centre.velocity[part],
        7,
      );
    }
    expect(Math.hypot(...probes[8].velocity) / peakMagnitude(fields.velocity)).toBeLessThan(
      depth ? 1e-13 : 1e-4,
    );
    const [section] = sections;
    expect([...section.z]).toEqual([-24, -12, 0]);
    for (const key of ['potential', 'velocity', 'pressure'] as const) {
      const start = (level: number) => section[key].subarray(2 * level * section.x.length).subarray(0, 2);
      expect(gap(start(1), centre[key])).toBeLessThan(1e-9);
      expect(gap(start(2), probes[7][key])).toBeLessThan(1e-7);
    }
  });
});

test('a window of several tiles agrees with probes, which are summed directly', async () => {
  const window = { x: [-300, 12000], y: [100, 1000], spacing: 50 } as const;
  const result = await solve(
    {
      ...bump,
      probes: [
        [-300, 100],
        [12000, 1000],
      ],
      output: { window },
    },
    cpu,
  );
  expect(gap(result.window?.momentXY.subarray(0, 2), result.probes[0].moments.xy)).toBeLessThan(1e-7);
  expect(gap(result.window?.momentXY.subarray(-2), result.probes[1].moments.xy)).toBeLessThan(1e-7);
});

test('the peak tops a fine window, and the broken area is that of the nodes past the limit', async () => {
  const thin: Problem = {
    ...bump,
    ice: { thickness: 5, features: [{ type: 'gaussian', x: 7, y: -11, sigma: 80, height: -2 }] },
  };
  const { peak, notes } = await solve(thin, cpu);
  expect(notes.join()).not.toMatch(/edge/);
  const limit = 0.9 * peak.strain;
  const { window, fields, brokenArea, grid } = await solve(
    { ...thin, ice: { ...thin.ice, breakingStrain: limit }, output: { window: square(300, 3) } },
    cpu,
  );
  const [, greatest] = extent(window?.strain ?? new Float64Array());
  expect(peak.strain).toBeGreaterThanOrEqual(greatest);
  expect(peak.strain).toBeLessThan(1.002 * greatest);
  expect(brokenArea).toBeGreaterThan(0);
  expect(brokenArea).toBe(fields.strain.filter((strain) => strain > limit).length * grid.spacing ** 2);
});

test('the plate residual is small for waves and loads, and large for an unfinished solve', async () => {
  const residualOf = async (changes: Partial<Problem>) =>
    (await solve({ ...bump, grid: square(560, 14), ...changes, output: { plateResidual: true } }, cpu))
      .plateResidual;
  const forcing: Problem['forcing'] = [
    { type: 'gaussian', x: 50, y: 0, sigma: 60, pressure: 100 },
    { type: 'point', x: 550, y: 550, force: 1e6 },
  ];
  expect(await residualOf({})).toBeLessThan(1e-6);
  expect(await residualOf({ forcing, water: { depth: 80 } })).toBeLessThan(1e-6);
  expect(await residualOf({ solver: { maxIterations: 2, preconditioner: 'none' } })).toBeGreaterThan(1e-3);
});

test('the peak under a point load is found between the nodes', async () => {
  const { peak, probes } = await solve(
    {
      wave: { period: 8 },
      ice: { thickness: 2 },
      forcing: { type: 'point', x: 3, y: 5, force: 1e5 },
      grid: square(100, 20),
      probes: [[3, 5]],
    },
    cpu,
  );
  expect(peak.strain).toBeGreaterThanOrEqual(probes[0].strain);
  expect(Math.hypot(peak.x - 3, peak.y - 5)).toBeLessThan(4);
});

test('outputs that are too large are refused', async () => {
  await expect(solve({ ...bump, output: { window: square(1e5, 1) } }, cpu)).rejects.toThrow(/output\.window/);
  await expect(solve({ ...bump, output: { window: square(1e6, 1e3) } }, cpu)).rejects.toThrow(
    /output\.window/,
  );
  const sections = [{ from: [0, 0], to: [1e4, 0], spacing: 0.01 }] as const;
  await expect(solve({ ...bump, output: { sections } }, cpu)).rejects.toThrow(/output\.sections/);
});

import { describe, expect, test } from 'vitest';
import { InputError } from '../../src/errors.js';
import { customLoad } from '../../src/forcing/custom.js';
import { prepare, solve, type Problem, type Result } from '../../src/node.js';
import { checkProblem } from '../../src/problem/schema.js';
import { excitationOf, type WaveJet } from '../../src/solve/excitation.js';
import { Physics } from '../../src/solve/physics.js';
import { relativeError } from '../support/compare.js';

const cpu = { backend: 'cpu' } as const;
const waters = [{}, { depth: 20 }];
const bump = {
  wave: { period: 7 },
  ice: { thickness: 2, features: [{ type: 'gaussian', x: 0, y: 0, sigma: 20, height: 1 }] },
  probes: [
    [10, -5],
    [-90, 60],
  ],
} satisfies Problem;
const point = { type: 'point', x: 130, y: 70, force: 1e5 } as const;
const pressure = { type: 'gaussian', x: 20, y: -10, sigma: 18, pressure: 300 } as const;

const probed = ({ probes }: Result) => probes.flatMap(({ potential }) => potential);
/** η = (i/ω) ∂φ/∂z at the first probe. */
const elevation = ({ probes: [{ velocity }], omega }: Result) => [-velocity[1] / omega, velocity[0] / omega];

function excite(problem: Problem) {
  const checked = checkProblem(problem);
  return excitationOf(checked.forcing, new Physics(checked, 2));
}

describe('a point load', () => {
  test.each([{}, { depth: 500 }])('sinks by P/(8√(ρgα)) at low frequency, in water %o', async (water) => {
    const { x, y, force } = point;
    const result = await solve(
      { wave: { omega: 1e-4 }, ice: { thickness: 2 }, water, forcing: point, probes: [[x, y]] },
      cpu,
    );
    const alpha = (7e9 * 8) / (12 * (1 - 0.33 ** 2));
    expect(relativeError(elevation(result), [-force / (8 * Math.sqrt(1025 * 9.8 * alpha)), 0])).toBeLessThan(
      1e-6,
    );
    const { x0, nx, spacing } = result.grid;
    expect(Math.abs(x0 + ((nx - 1) * spacing) / 2 - x)).toBeLessThan(spacing);
    expect(result.warnings).toEqual([]);
  });

  test('leaves every field finite when it is on a node', async () => {
    const grid = { x: [30, 230], y: [-30, 170], spacing: 10 } as const;
    const result = await solve(
      { ...bump, ice: { thickness: 2 }, forcing: point, grid, probes: [[130, 70]] },
      cpu,
    );
    const arrays = Object.values(result.fields).filter((value) => value instanceof Float64Array);
    expect(arrays.every((values) => values.every(Number.isFinite))).toBe(true);
    expect(JSON.stringify(result.probes)).not.toContain('null');
  });

  test.each(waters)('is the limit of a narrowing pressure beside varying ice, in water %o', async (water) => {
    const { x, y, force } = point;
    const solver = await prepare(
      { ...bump, water, grid: { x: [-140, 190], y: [-140, 140], spacing: 2.5 } },
      cpu,
    );
    const exact = probed(await solver.solve({ forcing: point }));
    const spread = async (sigma: number) =>
      probed(
        await solver.solve({
          forcing: { type: 'gaussian', x, y, sigma, pressure: force / (2 * Math.PI * sigma ** 2) },
        }),
      );
    const [narrow, middle, wide] = [
      await spread(4),
      await spread(4 * Math.SQRT2),
      await spread(4 * Math.sqrt(3)),
    ];
    solver.dispose();
    expect(relativeError(narrow, exact)).toBeLessThan(0.7 * relativeError(middle, exact));
    // The parabola in σ² through the three, at σ = 0.
    const limit = narrow.map((value, i) => 3 * value - 3 * middle[i] + wide[i]);
    expect(relativeError(limit, exact)).toBeLessThan(1e-5);
  });

  test('is refused in the varying ice, and warned of on its tail', async () => {
    await expect(solve({ ...bump, forcing: { ...point, x: 30, y: 0 } }, cpu)).rejects.toThrow(
      /Move it.*gaussian/,
    );
    const onTail = await solve({ ...bump, forcing: { ...point, x: 100, y: 0 } }, cpu);
    expect(onTail.warnings.join()).toMatch(/tail of the varying ice/);
  });
});

describe.each(waters)('the incident field in water %o', (water) => {
  const uniform = { wave: { period: 9 }, ice: { thickness: 2 }, water };
  const both = { ...uniform, forcing: [point, { direction: 25, elevation: 1e-3 }] };

  test('has the elevation asked for', async () => {
    const result = await solve(
      { ...uniform, forcing: { elevation: 0.4, origin: [5, 8] }, probes: [[5, 8]] },
      cpu,
    );
    expect(relativeError(elevation(result), [0.4, 0])).toBeLessThan(1e-13);
  });

  test('has the derivatives that differences give', () => {
    const excitation = excite(both);
    const [x, y, h] = [100, 50, 0.02];
    const names = ['potential', 'w', 'wx', 'wy', 'wxx', 'wxy', 'wyy'];
    const jet = Object.fromEntries(names.map((name) => [name, new Float64Array(2)])) as WaveJet;
    excitation.addIncidentJet(jet, { x0: x, y0: y, nx: 1, ny: 1, spacing: 1 });
    for (const [index, part] of (['re', 'im'] as const).entries()) {
      const w = (i: number, j: number) => excitation.incidentAt(x + i * h, y + j * h).velocity[part];
      const differences = {
        w: w(0, 0),
        wx: (w(1, 0) - w(-1, 0)) / (2 * h),
        wy: (w(0, 1) - w(0, -1)) / (2 * h),
        wxx: (w(1, 0) - 2 * w(0, 0) + w(-1, 0)) / h ** 2,
        wyy: (w(0, 1) - 2 * w(0, 0) + w(0, -1)) / h ** 2,
        wxy: (w(1, 1) - w(1, -1) - w(-1, 1) + w(-1, -1)) / (4 * h * h),
      };
      for (const [name, value] of Object.entries(differences))
        expect(jet[name as keyof WaveJet][index] / value).toBeCloseTo(1, 4);
    }
  });

  test('continues into the water, under the load and beside it', () => {
    const excitation = excite(both);
    for (const [x, part] of [
      [130, 're'],
      [130, 'im'],
      [100, 're'],
      [100, 'im'],
    ] as const) {
      const at = (z: number) => excitation.incidentAt(x, 70, z);
      const slope = (at(-6.99).potential[part] - at(-7.01).potential[part]) / 0.02;
      expect(slope / at(-7).velocity[part]).toBeCloseTo(1, 5);
      expect(at(-1e-5).potential[part] / at(0).potential[part]).toBeCloseTo(1, 4);
    }
  });
});

test('a list of forcings gives the sum of their fields', async () => {
  const parts = [{ direction: 40, elevation: 0.002 }, pressure, point];
  const solver = await prepare({ ...bump, forcing: parts }, cpu);
  const whole = probed(await solver.solve());
  const sum = whole.map(() => 0);
  for (const forcing of parts)
    probed(await solver.solve({ forcing })).forEach((value, i) => (sum[i] += value));
  solver.dispose();
  expect(relativeError(sum, whole)).toBeLessThan(1e-7);
});

describe('a custom f', () => {
  const f = (x: number, y: number) =>
    [0, ((2 * Math.PI) / 7) * 300 * Math.exp(-((x - 20) ** 2 + (y + 10) ** 2) / (2 * 18 ** 2))] as const;
  const custom = { type: 'custom', f, x: [-100, 140], y: [-130, 110], scale: 18 } as const;

  test('matches the same Gaussian pressure, as a function or as samples', async () => {
    const grid = { x0: -101, y0: -131, nx: 36, ny: 36, spacing: 7 };
    const values = Array.from({ length: 36 * 36 }, (_, n) =>
      f(-101 + 7 * (n % 36), -131 + 7 * Math.floor(n / 36)),
    ).flat();
    const expected = probed(await solve({ ...bump, forcing: pressure }, cpu));
    for (const forcing of [custom, { type: 'custom', grid, values } as const])
      expect(relativeError(probed(await solve({ ...bump, forcing }, cpu)), expected)).toBeLessThan(1e-6);
  });

  test('as samples, is zero from one cell past their grid, where the interpolant would ripple on', () => {
    const grid = { x0: 0, y0: 0, nx: 3, ny: 3, spacing: 2 };
    const { addLoad } = customLoad({ type: 'custom', grid, values: [0, 0, 0, 0, 1, 0, 0, 0, 0] });
    for (const line of [
      { x0: -5, y0: 2, nx: 15, ny: 1, spacing: 1 },
      { x0: 2, y0: -5, nx: 1, ny: 15, spacing: 1 },
    ]) {
      const sum = new Float64Array(30);
      addLoad(sum, line);
      const signs = Array.from({ length: 15 }, (_, i) => Math.sign(sum[2 * i]));
      expect(signs).toEqual([0, 0, 0, 0, -1, 0, 1, 1, 1, 0, -1, 0, 0, 0, 0]);
    }
  });

  test('is refused where it is cut off or not finite', () => {
    expect(() => excite({ ...bump, forcing: { ...custom, x: [0, 140] } })).toThrow(/fade to zero/);
    expect(() => excite({ ...bump, forcing: { ...custom, f: () => NaN } })).toThrow(/finite number/);
  });
});

test("a prepared solver checks its changes against the problem's depth", async () => {
  const solver = await prepare({ ...bump, ice: { thickness: 2 }, water: { depth: 20 } }, cpu);
  await expect(solver.solve({ probes: [[0, 0, -21]] })).rejects.toThrow(InputError);
  expect((await solver.solve({ output: { farField: 8 } })).problem.output).toEqual({ farField: 8 });
  solver.dispose();
});

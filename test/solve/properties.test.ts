// Identities of the exact solution, on seeded random ice in deep and in shallow water.
import { describe, expect, it } from 'vitest';
import { type Problem, type Result, solve } from '../../src/node.js';
import type { GaussianFeature, Point } from '../../src/problem/types.js';
import { seededRandom } from '../support/random.js';

const WITHIN = 1e-8;

/** Three bumps or hollows and two damping patches, within a few σ of the origin. */
function randomScene(seed: number, shallow: boolean) {
  const next = seededRandom(seed);
  const even = (from: number, to: number) => from + (to - from) * next();
  const thickness = 0.5 * 400 ** next();
  const wavenumber = even(0.6, 1.6) / (16 * thickness ** 0.75);
  const scale = even(0.8, 1.5) / wavenumber;
  const place = (): Point => [even(-1.5, 1.5) * scale, even(-1.5, 1.5) * scale];
  const bell = (height: number): GaussianFeature => {
    const [x, y] = place();
    return { type: 'gaussian', x, y, sigma: even(0.9, 1.1) * scale, height };
  };
  const bumps = [even(0.2, 0.6), even(-0.25, -0.1), even(-0.1, 0.3)].map((share) => bell(share * thickness));
  const patches = [0, 1].map((): GaussianFeature => ({ ...bell(even(500, 3000)), property: 'damping' }));
  const water = shallow ? { depth: even(0.1, 0.8) / wavenumber } : {};
  const run = async (features: GaussianFeature[], rest: Partial<Problem>) => {
    const solver = { accuracy: 1e-9, tolerance: 1e-11 };
    const problem = { wave: { wavenumber }, ice: { thickness, features }, water, solver, ...rest };
    const result = await solve(problem, { backend: 'cpu' });
    expect(result.converged).toBe(true);
    expect(result.warnings.join()).not.toMatch(/balance/);
    return result;
  };
  return { even, place, scale, bumps, patches, run, direction: even(0, 360) };
}

function gap(values: readonly number[], expected: readonly number[]) {
  return Math.hypot(...values.map((value, i) => value - expected[i])) / Math.hypot(...expected);
}

/** ∫ bell · w over the grid. */
function weighted({ fields: { grid, velocity } }: Result, load: { x: number; y: number; sigma: number }) {
  const sum = [0, 0];
  for (let n = 0; n < grid.nx * grid.ny; n++) {
    const x = grid.x0 + (n % grid.nx) * grid.spacing - load.x;
    const y = grid.y0 + Math.floor(n / grid.nx) * grid.spacing - load.y;
    const weight = grid.spacing ** 2 * Math.exp(-(x * x + y * y) / (2 * load.sigma ** 2));
    for (const part of [0, 1]) sum[part] += weight * velocity[2 * n + part];
  }
  return sum;
}

describe.each([
  ['deep', 1],
  ['deep', 2],
  ['shallow', 3],
  ['shallow', 4],
])('random ice on %s water, seed %i', (water, seed) => {
  const scene = () => randomScene(seed, water === 'shallow');

  it('scatters all that it takes from the wave', async () => {
    const { bumps, direction, run } = scene();
    const { scattered, absorbed, extinguished } = (await run(bumps, { forcing: { direction } })).energy;
    expect(absorbed).toBe(0);
    expect(gap([scattered], [extinguished])).toBeLessThan(WITHIN);
  });

  it('scatters or absorbs it, with damping patches', async () => {
    const { bumps, patches, direction, run } = scene();
    const { energy } = await run([...bumps, ...patches], { forcing: { direction, amplitude: 3 } });
    const { scattered, absorbed, extinguished } = energy;
    expect(absorbed).toBeGreaterThan(0.01 * extinguished);
    expect(gap([scattered + absorbed], [extinguished])).toBeLessThan(WITHIN);
  });

  it('is reciprocal between two spread loads on the varying ice', async () => {
    const { bumps, patches, even, place, scale, run } = scene();
    const [first, second] = [place(), place()].map(
      ([x, y]) => ({ type: 'gaussian', x, y, sigma: even(0.7, 1) * scale }) as const,
    );
    const grid = { x: [-9.5 * scale, 9.5 * scale], y: [-9.5 * scale, 9.5 * scale] } as const;
    const there = weighted(await run([...bumps, ...patches], { grid, forcing: first }), second);
    const back = weighted(await run([...bumps, ...patches], { grid, forcing: second }), first);
    expect(gap(there, back)).toBeLessThan(WITHIN);
  });

  it('is reciprocal between two point loads', async () => {
    const { bumps, patches, even, scale, run } = scene();
    const [first, second] = [even(0, 1), even(2, 4)].map((angle): Point => {
      const distance = even(14, 18) * scale;
      return [distance * Math.cos(angle), distance * Math.sin(angle)];
    });
    const response = async ([x, y]: Point, probe: Point) =>
      (await run([...bumps, ...patches], { forcing: { type: 'point', x, y, force: 1e5 }, probes: [probe] }))
        .probes[0].velocity;
    expect(gap(await response(first, second), await response(second, first))).toBeLessThan(WITHIN);
  });

  it('gives the same answers after a shift of 1000 km, and after quarter turns', async () => {
    const { bumps, patches, direction, even, place, scale, run } = scene();
    const probes: Point[] = [place(), place(), [20 * scale, -7 * scale]];
    const answers = async (turns: number, origin: Point) => {
      const move = (point: Point): Point => {
        let [x, y] = point;
        for (let turn = 0; turn < turns; turn++) [x, y] = [-y, x];
        return [origin[0] + x, origin[1] + y];
      };
      const features = [...bumps, ...patches].map((feature) => {
        const [x, y] = move([feature.x, feature.y]);
        return { ...feature, x, y };
      });
      const forcing = { direction: direction + 90 * turns, origin };
      const result = await run(features, { forcing, probes: probes.map(move), output: { farField: 12 } });
      const { scattered, absorbed, extinguished } = result.energy;
      const { amplitude } = result.farField;
      const pattern = Array.from({ length: 12 }, (_, i) => 2 * ((i + 3 * turns) % 12));
      return [
        result.probes.flatMap(({ potential }) => potential),
        result.probes.flatMap(({ velocity }) => velocity),
        [scattered, absorbed, extinguished],
        pattern.map((at) => Math.hypot(amplitude[at], amplitude[at + 1])),
      ];
    };
    const expected = await answers(0, [0, 0]);
    const shifted = await answers(0, [even(1e6, 2e6), even(-2e6, -1e6)]);
    const turned = await answers(1 + (seed % 3), [0, 0]);
    for (const moved of [shifted, turned])
      moved.forEach((values, i) => expect(gap(values, expected[i])).toBeLessThan(WITHIN));
  });
});

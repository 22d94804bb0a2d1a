import { describe, expect, test } from 'vitest';
import { solve, type Problem } from '../../src/node.js';
import { checkProblem } from '../../src/problem/schema.js';

const [H, E, RHO, SIGMA, RISE] = [5, 7e9, 917, 80, 0.6];
const BOX = { x: [-600, 600], y: [-600, 600] } as const;
const bell = (x: number, y: number, sigma = SIGMA) =>
  Math.exp(-((x - 20) ** 2 + (y + 10) ** 2) / (2 * sigma ** 2));
const bump = (height: number, property?: string, sigma = SIGMA) => ({
  type: 'gaussian',
  x: 20,
  y: -10,
  sigma,
  height,
  property,
});
const alphaOf = (thickness: number) => (E * thickness ** 3) / (12 * (1 - 0.33 ** 2));
const betaOf = (thickness: number) => RHO * thickness - 1025 * 9.8;
const thicknessAt = (x: number, y: number) => H * (1 + RISE * bell(x, y));

function run(ice: object, rest: object = {}, files = {}) {
  const problem = {
    wave: { omega: 1 },
    ice: { thickness: H, ...ice },
    probes: [
      [0, 0],
      [230, -90],
    ],
    ...rest,
  };
  return solve(problem as Problem, { backend: 'cpu', files });
}

type Solved = Awaited<ReturnType<typeof run>>;

function expectSame(a: Solved, b: Solved, within = 3e-6) {
  expect(a.warnings.filter((warning) => !warning.includes('no units'))).toEqual([]);
  a.probes.forEach(({ potential: [re, im] }, i) => {
    const [otherRe, otherIm] = b.probes[i].potential;
    expect(Math.hypot(re - otherRe, im - otherIm)).toBeLessThan(within);
  });
  expect(Math.hypot(...a.probes[0].scatteredPotential)).toBeGreaterThan(0.01);
}

function gridded(at: (x: number, y: number) => number, spacing: number) {
  const n = 1200 / spacing + 1;
  const values = Float64Array.from({ length: n * n }, (_, i) =>
    at(-600 + (i % n) * spacing, -600 + Math.floor(i / n) * spacing),
  );
  return { grid: { x0: -600, y0: -600, nx: n, ny: n, spacing }, values };
}

describe('ice of the same α and β scatters alike', () => {
  const thick = () => run({ features: [bump(H * RISE)] });

  test('E scaled by s³ and density by s, against thickness scaled by s', async () => {
    // (1 + a·bell)³ is a sum of three Gaussians.
    const cube = [3 * RISE, 3 * RISE ** 2, RISE ** 3].map((weight, n) =>
      bump(E * weight, 'youngsModulus', SIGMA / Math.sqrt(n + 1)),
    );
    expectSame(await run({ features: [...cube, bump(RHO * RISE, 'density')] }), await thick());
  });

  test('α and β as functions and on grids', async () => {
    const alpha = (x: number, y: number) => alphaOf(thicknessAt(x, y));
    const beta = (x: number, y: number) => betaOf(thicknessAt(x, y));
    const expected = await thick();
    const direct = await run({
      alpha: { ...BOX, scale: SIGMA, f: alpha },
      beta: { ...BOX, scale: SIGMA, f: beta },
    });
    expectSame(direct, expected);
    expect(() => checkProblem(JSON.parse(JSON.stringify(direct.problem)))).toThrow(/cannot be repeated/);
    const sampled = await run({ alpha: gridded(alpha, 20), beta: gridded(beta, 30) });
    expectSame(sampled, expected);
    expect(() => checkProblem(JSON.parse(JSON.stringify(sampled.problem)))).not.toThrow();
  });

  test('every property at once, off centre, against their product', async () => {
    const features = [
      bump(H * RISE),
      { ...bump(-E / 2, 'youngsModulus'), x: -30, y: 30 },
      bump(-200, 'density'),
      bump(3000, 'damping'),
    ];
    const alpha = (x: number, y: number) => alphaOf(thicknessAt(x, y)) * (1 - bell(x + 50, y - 40) / 2);
    const beta = (x: number, y: number) => [
      betaOf(thicknessAt(x, y)) - 200 * bell(x, y) * thicknessAt(x, y),
      3000 * bell(x, y),
    ];
    expectSame(
      await run({ features }),
      await run({ alpha: { ...BOX, scale: 40, f: alpha }, beta: { ...BOX, scale: 40, f: beta } }),
    );
  });

  test('a map of damping, against the Gaussian that smoothing makes of it', async () => {
    const rows = Array.from({ length: 41 }, (_, j) =>
      Array.from({ length: 41 }, (_, i) => 9000 * bell(25 * i - 500, 500 - 25 * j, 60)).join(' '),
    );
    const text = `ncols 41\nnrows 41\nxllcenter -500\nyllcenter -500\ncellsize 25\n${rows.join('\n')}\n`;
    const materialMaps = [{ property: 'damping', file: 'b.asc', smoothing: 45 }];
    const mapped = await run({ materialMaps }, {}, { 'b.asc': new TextEncoder().encode(text) });
    expectSame(mapped, await run({ features: [bump(9000 * (60 / 75) ** 2, 'damping', 75)] }));
  });
});

test.each([2e4, 1e6])('a damping patch of %d gets a grid and a preconditioner that serve', async (height) => {
  const ice = { features: [bump(height, 'damping', 50)] };
  const sparse = await run(ice, { solver: { preconditioner: 'sparse' } });
  expectSame(sparse, await run(ice, { grid: { spacing: sparse.grid.spacing / 1.7 } }));
  expect(sparse.iterations).toBeLessThan(30);
});

test.each([
  [{ features: [bump(-E, 'youngsModulus')] }, {}, /Young's modulus falls/],
  [{ features: [bump(-1000, 'density')] }, {}, /density falls/],
  [{ features: [bump(-10, 'damping')] }, {}, /damping falls/],
  [
    { features: [bump(1e4, 'damping')] },
    { grid: { x: [-50, 50], y: [-50, 50] } },
    /cuts off the varying ice/,
  ],
  [{ alpha: { ...BOX, scale: 80, f: () => 1e9 } }, {}, /must return to the background/],
  [{ alpha: { ...BOX, scale: 80, f: () => NaN } }, {}, /finite number/],
  [{ alpha: gridded((x, y) => alphaOf(Math.hypot(x, y) < 99 ? 6 : H), 20) }, {}, /too rough/],
  [{ beta: { ...BOX, scale: 80, f: (x: number, y: number) => [betaOf(H), -bell(x, y)] } }, {}, /Im β falls/],
  [{}, { water: { depth: 30 }, solver: { quadrature: 'zeta' } }, /infinitely deep water only/],
  [{}, { water: { depth: 30 }, probes: [[0, 0, -31]] }, /below the sea bed/],
  [{}, { probes: [[0, 0, 1]] }, /probes.0.2 is 1, but/],
  [
    {},
    { forcing: [{ amplitude: 1, elevation: 1 }] },
    /forcing.0.amplitude is 1, but cannot stand beside elevation/,
  ],
])('bad input %# is refused', async (ice, rest, message) => {
  await expect(run(ice, rest)).rejects.toThrow(message);
});

test('wave.wavenumber holds at a finite depth, and long waves in deep water get a note', async () => {
  const long = { wave: { wavenumber: 0.002 }, probes: [] };
  const shallow = await run({}, { ...long, water: { depth: 100 } });
  expect(shallow.wavenumber[0]).toBeCloseTo(0.002, 12);
  expect(shallow.notes).toEqual([]);
  expect((await run({}, long)).notes.join()).toMatch(/3.1 km long.*water.depth/);
});

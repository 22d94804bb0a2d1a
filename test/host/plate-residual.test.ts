import { describe, expect, it } from 'vitest';
import { add, complex, exp, multiply, scale, subtract, type Complex } from '../../host/math/complex.js';
import { plateResidual, type PlateState } from '../../host/plate-residual.js';

/** α = exp(a·x) and w = exp(iκ·x), with the load that they need in closed form. */
function manufactured(nx: number, ny: number, spacing: number): PlateState {
  const [ax, ay, kx, ky, poissonRatio, gamma] = [0.05, -0.08, 0.8, 0.6, 0.3, -2];
  const [sx, sy] = [complex(ax, kx), complex(ay, ky)];
  const bending = [
    scale(multiply(sx, sx), -(kx * kx + poissonRatio * ky * ky)),
    scale(multiply(sy, sy), -(ky * ky + poissonRatio * kx * kx)),
    scale(multiply(sx, sy), -2 * (1 - poissonRatio) * kx * ky),
  ].reduce(add);
  const points = Array.from({ length: nx * ny }, (_, n) => [
    (n % nx) * spacing,
    Math.floor(n / nx) * spacing,
  ]);
  const field = (f: (x: number, y: number) => Complex): Float64Array =>
    Float64Array.from(points.map(([x, y]) => f(x, y)).flatMap(({ re, im }) => [re, im]));
  const alpha = (x: number, y: number): number => Math.exp(ax * x + ay * y);
  const beta = (x: number, y: number): Complex => complex(Math.sin(x), 0.1 * y);
  const wave = (x: number, y: number): Complex => exp(complex(0, kx * x + ky * y));
  return {
    lattice: { nx, ny, spacing },
    alpha: Float64Array.from(points, ([x, y]) => alpha(x, y)),
    beta: field(beta),
    gamma,
    poissonRatio,
    potential: field(wave),
    velocity: field(wave),
    forcing: field((x, y) =>
      multiply(add(subtract(scale(bending, alpha(x, y)), beta(x, y)), complex(gamma)), wave(x, y)),
    ),
  };
}

describe('plateResidual', () => {
  it('vanishes on a manufactured solution', () => {
    expect(plateResidual(manufactured(37, 30, 0.25)).max).toBeLessThan(1e-11);
  });

  it('is within 1e-6 at seven nodes a wavelength', () => {
    expect(plateResidual(manufactured(27, 29, (2 * Math.PI) / 7)).max).toBeLessThan(1e-6);
  });

  it("notices a wrong Poisson's ratio and one wrong node", () => {
    const state = manufactured(37, 30, 0.25);
    expect(plateResidual({ ...state, poissonRatio: 0.33 }).rms).toBeGreaterThan(1e-5);
    state.potential[2 * (15 * 37 + 20)] += 1e-3;
    const { max, rms } = plateResidual(state);
    expect(max).toBeGreaterThan(5e-4);
    expect(max / rms).toBeCloseTo(Math.sqrt((37 - 24) * (30 - 24)), 5);
  });

  it('refuses a lattice with no node to check', () => {
    expect(() => plateResidual(manufactured(24, 40, 0.25))).toThrow(/more than 24 nodes/);
  });
});

import { describe, expect, it } from 'vitest';
import { epsteinZeta } from '../../../host/math/epstein.js';
import { randomArray } from '../../support/random.js';

/** Σ' f(i, j) over a square that holds all that matters of it. */
function directSum(f: (i: number, j: number) => number): number {
  let sum = 0;
  for (let i = -150; i <= 150; i++) for (let j = -150; j <= 150; j++) if (i || j) sum += f(i, j);
  return sum;
}

describe('epsteinZeta', () => {
  it("matches 4 ζ(s/2) β(s/2), with Riemann's and Dirichlet's functions", () => {
    const catalan = 0.915965594177219;
    expect(epsteinZeta(4).value).toBeCloseTo((2 / 3) * Math.PI ** 2 * catalan, 12);
    expect(epsteinZeta(0).value).toBeCloseTo(-1, 13);
    expect(epsteinZeta(0).slope).toBeCloseTo(-1.310532925912, 11);
    expect(epsteinZeta(-2).slope).toBeCloseTo(-0.09718696801, 11);
    expect(epsteinZeta(-3).value).toBeCloseTo(0.029394281643, 11);
  });

  it.each([
    [0, 0],
    [2, 0],
    [2, 2],
    [0, 4],
    [4, 2],
    [1, 3],
  ])('matches the direct sum with i^%i j^%i where that converges', (p, q) => {
    const s = p + q + 8.5;
    const term = (i: number, j: number): number => (i ** p * j ** q) / Math.hypot(i, j) ** s;
    const { value, slope } = epsteinZeta(s, p, q);
    expect(value).toBeCloseTo(directSum(term), 10);
    expect(slope).toBeCloseTo(
      directSum((i, j) => -Math.log(Math.hypot(i, j)) * term(i, j)),
      10,
    );
  });

  it('gives the derivative in B of the sum over a sheared lattice', () => {
    const [s, step] = [8, 1e-4];
    const sheared = (b: number): number => directSum((i, j) => (i * i + 2 * b * i * j + j * j) ** (-s / 2));
    const second = (sheared(step) - 2 * sheared(0) + sheared(-step)) / step ** 2;
    expect((s * (s + 2) * epsteinZeta(s + 4, 2, 2).value) / second).toBeCloseTo(1, 4);
  });

  it('keeps (i² + j²)² = r⁴ where the sums diverge', () => {
    for (const s of randomArray(20, 5).map((u) => 4 * u - 3)) {
      const [axial, mixed] = [epsteinZeta(s + 4, 4, 0), epsteinZeta(s + 4, 2, 2)];
      expect(2 * (axial.value + mixed.value)).toBeCloseTo(epsteinZeta(s).value, 12);
      expect(2 * (axial.slope + mixed.slope)).toBeCloseTo(epsteinZeta(s).slope, 12);
    }
  });
});

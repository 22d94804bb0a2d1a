import { expect, test } from 'vitest';
import { erf, erfc } from '../../../host/math/erf.js';
import { gaussLegendre } from '../../../host/math/gauss-legendre.js';

test.each([
  [0.001, 0.0011283787909692365, 0.9988716212090307],
  [0.5, 0.5204998778130465, 0.4795001221869535],
  [1.49, 0.9648978648432042, 0.03510213515679579],
  [1.5, 0.9661051464753108, 0.033894853524689274],
  [2.2, 0.9981371537020182, 0.0018628462979818894],
  [4, 0.9999999845827421, 1.541725790028002e-8],
  [9, 1.0, 4.13703174651381e-37],
])('erf and erfc at %f match the C library', (x, value, complement) => {
  expect(Math.abs(erf(x) / value - 1)).toBeLessThan(1e-15);
  expect(erf(-x)).toBe(-erf(x));
  expect(Math.abs(erfc(x) / complement - 1)).toBeLessThan(3e-14);
});

test.each([2, 5, 16, 40])('the %i-point Gauss rule integrates its highest even power exactly', (n) => {
  const { nodes, weights } = gaussLegendre(n);
  const integral = nodes.reduce((sum, x, i) => sum + weights[i] * x ** (2 * n - 2), 0);
  expect(integral).toBeCloseTo(2 / (2 * n - 1), 14);
});

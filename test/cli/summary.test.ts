import { expect, test } from 'vitest';
import { describeSummary } from '../../src/cli/summary.js';
import { result } from '../io/write/sample.js';

test('the summary names the depth, the peak, the broken area and the checks, with their units', () => {
  const energy = { scattered: 3, absorbed: 1, extinguished: 4, imbalance: 2e-9 };
  const probes = [{ x: 1, y: 2, z: -30, potential: [1, 0], velocity: [3, 4], strain: 2e-6 }];
  const text = describeSummary({ ...result, energy, probes, brokenArea: 2.5e6, plateResidual: 3e-7 }, 400);
  for (const words of [
    'on 400 m of water',
    '1.000e-5, with a stress of 80 kPa, at x 2582100 m, y -621900 m',
    '2.5 km²',
    'out by 2.0e-9',
    /Plate residual +3.0e-7/,
    /z \(m\).*\n0 +1 +2 +-30 .* 2.000e-6/,
  ])
    expect(text).toMatch(words);
  expect(describeSummary(result)).not.toMatch(/Breaking|Energy|Plate/);
});

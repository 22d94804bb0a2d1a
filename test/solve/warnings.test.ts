import { expect, test } from 'vitest';
import { solve } from '../../src/node.js';

async function warningsFor(thickness: number, height: number): Promise<readonly string[]> {
  const features = [{ type: 'gaussian', x: 0, y: 0, sigma: 300, height }] as const;
  const problem = {
    wave: { wavenumber: (2 * Math.PI) / 1000 },
    ice: { thickness, features },
    solver: { accuracy: 1e-3 },
  };
  return (await solve(problem, { backend: 'cpu' })).warnings;
}

test('ice over a tenth of a wavelength thick is too thick for a thin plate, in a feature too', async () => {
  expect(await warningsFor(95, -1)).toEqual([]);
  expect(await warningsFor(105, -1)).toEqual([
    expect.stringMatching(/thin-plate.*background it is 105 m.* 1000 m long/),
  ]);
  expect(await warningsFor(95, 100)).toEqual([
    expect.stringMatching(/thin-plate.*near \(0, 0\) it is 195 m/),
  ]);
});

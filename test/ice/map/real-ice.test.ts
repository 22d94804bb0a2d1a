import { expect, test } from 'vitest';
import { solve } from '../../../src/node.js';
import { dataPath, hasData } from '../../support/shared-data.js';
import { refusalOf, type Settings } from './settings.js';

const run = (map: Settings) =>
  solve({ wave: { period: 20 }, ice: { map }, solver: { accuracy: 1e-2 } }, { backend: 'cpu' });

test.skipIf(!hasData)('the whole Conger file is refused with a crop, which solves', async () => {
  const file = dataPath('ice/conger_bedmachine_v2.nc');
  const { message, crop } = await refusalOf(run({ file }));
  // NumPy's counts of the mask.
  expect(message).toMatch(/6633 are ocean .* 2619 are grounded ice/);
  const result = await run({ file, crop });
  expect(result.converged).toBe(true);
  expect(result.warnings.join()).not.toContain('filled');
});

test.skipIf(!hasData)('a low, flat part of the Venable surface solves as freeboard', async () => {
  const file = dataPath('ice/venable_rema_surface_200m.tif');
  const crop = { x: [-1862000, -1850000], y: [58000, 68000] } as const;
  const result = await run({ file, crop, kind: 'freeboard', units: 'm' });
  expect(result).toMatchObject({ converged: true, projection: { epsg: 3031 } });
  expect((await solve(result.problem, { backend: 'cpu' })).problem).toEqual(result.problem);
  // Its surface stands 35 to 42 m high.
  expect(result.backgroundThickness * (1 - 917 / 1025)).toBeGreaterThan(35);
  expect(result.backgroundThickness * (1 - 917 / 1025)).toBeLessThan(42);
});

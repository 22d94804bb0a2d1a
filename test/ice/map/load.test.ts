import { beforeAll, expect, test } from 'vitest';
import type { Grid } from '../../../src/grid.js';
import type { LoadedMap } from '../../../src/ice/map/load.js';
import { writeFixtures } from '../../support/netcdf-fixtures.js';
import { runPython, scratchDirectory } from '../../support/python.js';
import { dataPath, hasData } from '../../support/shared-data.js';
import { distance, loaderIn, thicknessOn, type Settings } from './settings.js';

const directory = scratchDirectory();
const load = loaderIn(directory);
const crop: Settings['crop'] = { x: [1500, 3000], y: [-2900, -2300] };
const wide = { x0: -500, y0: -4500, nx: 50, ny: 40, spacing: 110 };

/** Compares with SciPy's filter and NumPy's median, where `grid` has the crop's cells' columns and every `stride`th row. */
function expectScipy(map: LoadedMap, grid: Grid, sigmas: number[], stride: number): void {
  const { file, crop: box } = map.resolved;
  const script = `
import json, netCDF4, numpy as np
from scipy.ndimage import gaussian_filter
root = netCDF4.Dataset(${JSON.stringify(file)})
box = ${JSON.stringify(box)}
inside = lambda axis: (root[axis][:] >= box[axis][0]) & (root[axis][:] <= box[axis][1])
h = np.array(root['thickness'][inside('y'), inside('x')], float)[np.argsort(root['y'][inside('y')])]
smooth = gaussian_filter(h, ${JSON.stringify(sigmas)}, mode='nearest', truncate=9)
edge = np.concatenate([h[0], h[-1], h[1:-1, 0], h[1:-1, -1]])
print(json.dumps([smooth[::${stride}].ravel().tolist(), np.median(edge), '%.3g m rms' % np.sqrt(np.mean((smooth - h) ** 2))]))`;
  const [smooth, median, change] = JSON.parse(runPython(script, directory)) as [number[], number, string];
  expect(map.background).toBe(median);
  expect(distance(thicknessOn(map, grid), smooth)).toBeLessThan(1e-6 * median);
  expect(map.notes.join(' ')).toContain(change);
}

beforeAll(() =>
  writeFixtures(
    directory,
    `write('plain.nc')
write('coast.nc', h=np.where(I < 5, 0, np.where(J > 14, np.nan, H)))
write('km.nc', h=100 * H, x=X / 1000, y=Y / 1000, xy=dict(units='km'), attrs=dict(units='cm'),
      mapping=dict(grid_mapping_name='transverse_mercator', false_easting=500., proj4='+proj=utm +zone=33 +units=km'))
write('unitless.nc', xy={}, attrs={})
write('swapped.nc', x=X / 100, y=Y / 10, xy=dict(units='degrees'))
write('feet.nc', h=H.astype(float) / .3048, type='f8', x=X / .3048, y=Y / .3048, xy=dict(units='ft'), attrs={})
write('speed.nc', attrs=dict(units='m/yr'))`,
  ),
);

test('inside the crop, the ice is what SciPy’s Gaussian filter makes of the cells', async () => {
  const map = await load({ file: 'plain.nc', crop });
  expect(map.resolved).toEqual({
    file: 'plain.nc',
    variable: 'thickness',
    crop,
    smoothing: 150,
    taper: 1500,
  });
  expect(map.warnings).toEqual([]);
  expectScipy(map, { x0: 1500, y0: -2900, nx: 16, ny: 7, spacing: 100 }, [3, 1.5], 2);
});

test.runIf(hasData)('so it is on the Conger ice shelf, whose projection is kept', async () => {
  const file = dataPath('ice/conger_bedmachine_v2.nc');
  const map = await load({ file, crop: { x: [2582000, 2600000], y: [-622000, -610000] } });
  expectScipy(map, { x0: 2582000, y0: -622000, nx: 37, ny: 25, spacing: 500 }, [1.5, 1.5], 1);
  expect(map.projection).toMatchObject({ epsg: 3031, gridMapping: { standard_parallel: -71 } });
});

test('water and gaps beside the crop do not leak in', async () => {
  const [plain, coast] = await Promise.all(['plain.nc', 'coast.nc'].map((file) => load({ file, crop })));
  expect(thicknessOn(coast, wide)).toEqual(thicknessOn(plain, wide));
});

test('the resolved settings give the same ice again, and a given background is kept', async () => {
  const first = await load({ file: 'plain.nc', smoothing: 20 }, 3);
  expect(first.warnings).toEqual([expect.stringContaining('raised from 20 m to one map cell, 100 m')]);
  expect(first.resolved.crop).toEqual({ x: [1000, 3200], y: [-3000, -2200] });
  expect(thicknessOn(first, wide)[0]).toBeCloseTo(3, 12);
  expect(thicknessOn(await load(first.resolved, 3), wide)).toEqual(thicknessOn(first, wide));
});

test('other units become metres, in the projection too, and absent ones are reported', async () => {
  const [plain, km, unitless] = await Promise.all(
    ['plain.nc', 'km.nc', 'unitless.nc'].map((file) => load({ file, crop })),
  );
  expect(distance(thicknessOn(km, wide), thicknessOn(plain, wide))).toBeLessThan(1e-10);
  expect(km.projection).toMatchObject({
    proj4: '+proj=utm +zone=33 +units=m',
    gridMapping: { false_easting: 5e5 },
  });
  expect(unitless.warnings).toEqual(Array(2).fill(expect.stringContaining('metres are assumed')));
});

test('feet become metres, by the file or by ice.map.units', async () => {
  const [plain, feet] = [
    await load({ file: 'plain.nc', crop }),
    await load({ file: 'feet.nc', crop, units: 'ft' }),
  ];
  expect(distance(thicknessOn(feet, wide), thicknessOn(plain, wide))).toBeLessThan(1e-9);
  expect(feet.warnings).toEqual([]);
});

test.each([
  ['freeboard', 10],
  ['draft', 10 / 9],
] as const)('%s converts by hydrostatic balance', async (kind, factor) => {
  const plain = thicknessOn(await load({ file: 'plain.nc' }), wide).map((value) => factor * value);
  expect(distance(thicknessOn(await load({ file: 'plain.nc', kind }), wide), plain)).toBeLessThan(1e-10);
});

test.each<[Settings, string]>([
  [
    { file: 'coast.nc' },
    '36 are missing (9.2%, in x 1500 to 3200, y -2250 to -2200) and 85 are at or below zero',
  ],
  [{ file: 'swapped.nc' }, 'pass 90°'],
  [{ file: 'plain.nc', units: 'stone' }, 'ice.map.units is in "stone"'],
  [{ file: 'speed.nc' }, 'is in "m/yr"'],
  [{ file: 'plain.nc', crop: { ...crop, x: [0, 2000] } }, 'whose x runs from 1000 to 3200 m'],
  [{ file: 'plain.nc', crop: { ...crop, x: [1510, 1650] } }, 'under two'],
  [{ file: 'plain.nc', smoothing: 1e9 }, 'wider than the 2300 m crop'],
])('%j is refused', async (map, message) => {
  await expect(load(map)).rejects.toThrow(message);
});

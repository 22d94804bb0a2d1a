import { beforeAll, expect, test } from 'vitest';
import { takeIce } from '../../../src/ice/map/take.js';
import { terrainOf } from '../../../src/ice/map/terrain.js';
import type { Raster } from '../../../src/io/raster.js';
import { writeFixtures } from '../../support/netcdf-fixtures.js';
import { scratchDirectory } from '../../support/python.js';
import { seededRandom } from '../../support/random.js';
import { distance, loaderIn, refusalOf, thicknessOn, type Settings } from './settings.js';

const directory = scratchDirectory();
const load = loaderIn(directory);
const grid = { x0: 500, y0: -3500, nx: 30, ny: 20, spacing: 110 };

beforeAll(() =>
  writeFixtures(
    directory,
    `saddle = 50 + ((X[I] - 2000.) ** 2 - (Y[J] + 2600.) ** 2) / 1e5
write('saddle.nc', h=saddle, type='f8')
write('holed.nc', h=np.where((abs(I - 9) < 4) & (abs(J - 8) < 3), np.nan, np.where((I == 18) & (J == 3), -1, saddle)), type='f8')
for file, flags, format in (('flagged.nc', True, 'NETCDF4'), ('classic.nc', True, 'NETCDF3_CLASSIC'), ('bare.nc', False, 'NETCDF4')):
    write(file, format=format)
    with netCDF4.Dataset(file, 'a') as root:
        mask = root.createVariable('mask', 'i1', ('y', 'x'))
        mask[:] = np.where(I < 6, 2, np.where(J > 13, 0, 3))
        if flags: mask.setncatts(dict(flag_values=np.int8([0, 2, 3]), flag_meanings='ocean grounded_ice floating_ice'))`,
  ),
);

/** Takes ice from a square map of 500 m cells that exists only as a formula, and tallies the reads. */
function formulaMap(side: number, at: (i: number, j: number) => number) {
  const reads: number[] = [];
  const raster: Raster = {
    ...{ variable: 'h', nx: side, ny: side, x0: -1000.25, y0: 7, dx: 500, dy: 500, warnings: [] },
    close: () => undefined,
    read({ i, j, nx, ny }) {
      reads.push(nx * ny);
      return Promise.resolve(
        new Float64Array(nx * ny).map((_, n) => at(i + (n % nx), j + Math.floor(n / nx))),
      );
    },
  };
  const terrain = terrainOf(raster, undefined, {}, { ice: 900, water: 1000 });
  return { reads, take: (crop?: Settings['crop']) => takeIce(terrain, { file: 'f', crop }, () => 3000) };
}

test('holes in a harmonic map are filled exactly, and reported', async () => {
  const [whole, holed] = [await load({ file: 'saddle.nc' }), await load({ file: 'holed.nc' })];
  expect(distance(thicknessOn(holed, grid), thicknessOn(whole, grid))).toBeLessThan(1e-6);
  expect(holed.warnings).toEqual([
    expect.stringMatching(
      /35 are missing \(9%, in x 1600 to 2200, y -2700 to -2500\) and 1 is at or below zero.*filled/,
    ),
  ]);
});

test.each<[Settings, RegExp]>([
  [{ file: 'flagged.nc' }, /51 are ocean .* 102 are grounded ice \(26%, in x 1000 to 1500/],
  [{ file: 'classic.nc' }, /102 are grounded ice/],
  [{ file: 'bare.nc', mask: { variable: 'mask', keep: [3] } }, /153 are masked out/],
])('the mask of %j applies, and the crop named lies a cell inside the floating ice', async (map, census) => {
  const { message, crop } = await refusalOf(load(map));
  expect(message).toMatch(census);
  expect(crop).toEqual({ x: [1700, 3100], y: [-2950, -2400] });
  expect(await load({ ...map, crop })).toMatchObject({ warnings: [], resolved: { mask: { keep: [3] } } });
});

test('a mask without meanings is not guessed at, and a given one overrides them', async () => {
  expect((await load({ file: 'bare.nc' })).resolved.mask).toBeUndefined();
  expect((await load({ file: 'flagged.nc', mask: { variable: 'mask', keep: [0, 2, 3] } })).warnings).toEqual(
    [],
  );
});

test('a continent is refused with a crop that works, from a small part of it', async () => {
  const { reads, take } = formulaMap(13333, (i, j) => (Math.hypot(i - 6000, j - 6200) < 300 ? 400 : 0));
  const { message, crop } = await refusalOf(take());
  expect(message).toContain('13333 × 13333 cells');
  expect(Math.max(...reads)).toBeLessThan(3e5);
  expect(reads.length).toBeLessThan(15);
  expect((await take(crop)).warnings).toEqual([]);
});

test('on random coasts the crop named is unbroken ice, even where the one given has none', async () => {
  for (let seed = 1; seed <= 30; seed++) {
    const next = seededRandom(seed);
    const cells = Array.from({ length: 3600 }, (_, n) => (n % 60 < 12 || next() < 0.03 ? 0 : 100));
    const { take } = formulaMap(60, (i, j) => cells[60 * j + i]);
    const { crop } = await refusalOf(take(seed % 2 ? undefined : { x: [0, 3000], y: [500, 9000] }));
    expect((await take(crop)).warnings).toEqual([]);
  }
});

test('a map without ice says so', async () => {
  await expect(formulaMap(20, () => -5).take()).rejects.toThrow('found no 4 × 4 cells');
});

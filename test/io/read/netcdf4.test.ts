import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test, vi } from 'vitest';
import { InputError } from '../../../src/errors.js';
import { openRaster, type Raster } from '../../../src/io/raster.js';
import { sourceOf, syncReaderOf, syncSource } from '../../../src/io/read/bytes.js';
import { openFile } from '../../../src/node/files.js';
import { LOPSIDED, lopsidedAt, writeFixtures } from '../../support/netcdf-fixtures.js';
import { runPython, scratchDirectory } from '../../support/python.js';
import { seededRandom } from '../../support/random.js';
import { dataPath, hasData } from '../../support/shared-data.js';

const directory = scratchDirectory();
const open = async (file: string, variable?: string): Promise<Raster> =>
  openRaster(await openFile(file, directory), { variable });
const bytesOf = (file: string): Uint8Array => new Uint8Array(readFileSync(join(directory, file)));
const readAll = (raster: Raster): Promise<Float64Array> =>
  raster.read({ i: 0, j: 0, nx: raster.nx, ny: raster.ny });

/** Ways to store one map, as arguments of the fixtures' `write`. */
const VARIANTS = {
  plain: '',
  northFirst: 'h=H[::-1], y=Y[::-1], xy_type="i4"',
  eastFirst: 'h=H[:, ::-1], x=X[::-1], xy_type="i8"',
  transposed: 'h=H[::-1].T, y=Y[::-1], dims=("x", "y"), xy_type="f4"',
  unnamedAxes: 'dims=("b", "a"), axes=("a", "b")',
  packed: 'type="i2", attrs=dict(scale_factor=0.25, add_offset=-100.0)',
  unsigned:
    'type="i1", attrs=dict(_Unsigned="true", scale_factor=0.25), h=(4 * H).astype("u1").view("i1") / 4',
  bigEndian: 'type=">i2", endian="big", attrs=dict(scale_factor=0.25, valid_range=np.int16([1, 999]))',
  deflated: 'zlib=True, chunksizes=(5, 4), fletcher32=True, format="NETCDF4_CLASSIC"',
  timeFirst: 'h=H[None], dims=("time", "y", "x")',
  timeLast: 'h=np.stack([H.T, 0 * H.T], 2), dims=("x", "y", "time")',
  grouped: 'group="grids"',
  amongOthers: 'names=("bed", "thk", "surface")',
};
const GAPS = {
  fill: 'h=np.ma.array(H, mask=gap), fill_value=-9999',
  defaultFill: 'h=np.ma.array(H, mask=gap)',
  packedFill: 'h=np.ma.array(H, mask=gap), type="i2", fill_value=-1, attrs=dict(scale_factor=0.25)',
  missingValue: 'h=np.where(gap, -9999.9, H), attrs=dict(missing_value=np.float32(-9999.9))',
  outOfRange: 'h=np.where(gap, 5000, H), attrs=dict(valid_max=np.float32(4000))',
  infinite: 'h=np.where(gap, np.inf, H)',
};

beforeAll(() => {
  const calls = Object.entries({ ...VARIANTS, ...GAPS }).map(
    ([name, rest]) => `write('${name}.nc', ${rest})`,
  );
  writeFixtures(
    directory,
    `gap = (I == 3) & (J == 2)
${calls.join('\n')}
write('ambiguous.nc', names=('bed', 'surface'))
write('uneven.nc', x=X + 30 * (X > 2000))
write('half.nc', axes=('x',))
write('large.nc', h=np.add.outer(np.arange(1500) * 1500, np.arange(1500)), x=np.arange(1500), y=np.arange(1500), chunksizes=(100, 100))`,
  );
});

describe('files written by netCDF4', () => {
  test.each(Object.keys(VARIANTS))('%s gives the formula in random windows', async (name) => {
    const raster = await open(`${name}.nc`);
    expect(raster).toMatchObject(LOPSIDED);
    const next = seededRandom(1);
    const below = (limit: number): number => Math.floor(next() * limit);
    for (let trial = 0; trial < 10; trial++) {
      const [i, j] = [below(raster.nx), below(raster.ny)];
      const [nx, ny] = [1 + below(raster.nx - i), 1 + below(raster.ny - j)];
      const expected = Float64Array.from({ length: nx * ny }, (_, n) =>
        lopsidedAt(i + (n % nx), j + Math.floor(n / nx)),
      );
      expect(await raster.read({ i, j, nx, ny })).toEqual(expected);
    }
    expect(raster.warnings).toEqual(
      name === 'timeLast' ? [expect.stringContaining('2 maps along time')] : [],
    );
    raster.close();
  });

  test.each(Object.keys(GAPS))('%s marks the one gap', async (name) => {
    const values = await readAll(await open(`${name}.nc`));
    expect([...values.keys()].filter((n) => Number.isNaN(values[n]))).toEqual([2 * LOPSIDED.nx + 3]);
  });

  test('bytes and blobs read as the file on disk does', async () => {
    const expected = await readAll(await open('deflated.nc'));
    for (const data of [bytesOf('deflated.nc'), new Blob([readFileSync(join(directory, 'deflated.nc'))])])
      expect(await readAll(await openRaster(sourceOf('map', data)))).toEqual(expected);
  });

  test('a window reads a small part of the file', async () => {
    const source = await openFile('large.nc', directory);
    const readSync = await syncReaderOf(source);
    let fetched = 0;
    const raster = await openRaster(
      syncSource(source, (offset, length) => {
        fetched += length;
        return readSync(offset, length);
      }),
    );
    const values = await raster.read({ i: 690, j: 1290, nx: 20, ny: 20 });
    expect(values[21]).toBe(1291 * 1500 + 691);
    expect(fetched).toBeLessThan(source.size / 20);
  });
});

describe('bad files', () => {
  test.each([
    ['ambiguous.nc', undefined, 'one of: bed, surface'],
    ['ambiguous.nc', 'thickness', 'no map named "thickness". Its maps are: bed, surface'],
    ['uneven.nc', undefined, 'not evenly spaced'],
    ['half.nc', undefined, 'no y coordinates'],
  ])('%s with variable %s is refused', async (file, variable, message) => {
    await expect(open(file, variable)).rejects.toThrow(message);
  });

  test('empty, foreign and truncated files are refused in silence, and the next file still reads', async () => {
    const printed = vi.spyOn(console, 'error');
    const whole = bytesOf('deflated.nc');
    for (const length of [0, 4, 8, 100, 3000, whole.length - 1])
      await expect(openRaster(sourceOf('cut.nc', whole.slice(0, length)))).rejects.toThrow(InputError);
    await expect(openRaster(sourceOf('cut.nc', whole.slice(0, 3000)))).rejects.toThrow('truncated file');
    expect(printed).not.toHaveBeenCalled();
    expect((await readAll(await open('plain.nc')))[1]).toBe(lopsidedAt(1, 0));
  });

  test('a chunk that fails its checksum is an error, not a value', async () => {
    const bytes = bytesOf('deflated.nc');
    const script = `import h5py; print(h5py.File('deflated.nc')['thickness'].id.get_chunk_info(3).byte_offset)`;
    bytes[Number(runPython(script, directory)) + 10] ^= 0xff;
    await expect(openRaster(sourceOf('flipped.nc', bytes)).then(readAll)).rejects.toThrow(InputError);
  });
});

interface Listing {
  file: string;
  expected: Record<'nx' | 'ny' | 'dx' | 'dy' | 'sw_centre_x' | 'sw_centre_y' | 'mean' | 'missing', number> & {
    variable: string;
    probes: { i_from_west: number; j_from_south: number; value: number }[];
  };
}

test
  .runIf(hasData)
  .each([
    'ice/conger_bedmachine_v2.nc',
    ...['km_units_nc4', 'time_nc4', 'packed_fill_time', 'packed_cdf2_descending'].map(
      (name) => `formats/${name}.nc`,
    ),
  ])('%s reads to the values that netCDF4 gave', async (name) => {
  const { files } = JSON.parse(readFileSync(dataPath('manifest.json'), 'utf8')) as { files: Listing[] };
  const [{ expected }] = files.filter(({ file }) => file === name);
  const { variable, nx, ny, dx, dy, sw_centre_x: x0, sw_centre_y: y0 } = expected;
  const raster = await open(dataPath(name), name.includes('packed') ? variable : undefined);
  expect(raster).toMatchObject({ variable, nx, ny, dx, dy, x0, y0 });
  const values = await readAll(raster);
  const present = values.filter(Number.isFinite);
  // netCDF4 unpacks in float32 where the scale factor is one.
  const round = name.includes('packed_fill') ? Math.fround : Number;
  expect(values.length - present.length).toBe(expected.missing);
  expect(present.reduce((sum, value) => sum + round(value), 0) / present.length).toBeCloseTo(
    expected.mean,
    10,
  );
  for (const probe of expected.probes)
    expect(round(values[probe.j_from_south * nx + probe.i_from_west])).toBe(probe.value);
});

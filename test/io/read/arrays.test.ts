import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { InputError } from '../../../src/errors.js';
import { openRaster, type RasterOptions } from '../../../src/io/raster.js';
import { sourceOf } from '../../../src/io/read/bytes.js';
import { readStoredProblem } from '../../../src/io/read/stored-problem.js';
import { LOPSIDED, lopsidedAt, writeFixtures } from '../../support/netcdf-fixtures.js';
import { scratchDirectory } from '../../support/python.js';
import { seededRandom } from '../../support/random.js';

const directory = scratchDirectory();
const bytesOf = (file: string) => new Uint8Array(readFileSync(join(directory, file)));
const WINDOW = { i: 3, j: 5, nx: 19, ny: 12 };
const EXPECTED = Float64Array.from({ length: 19 * 12 }, (_, n) =>
  lopsidedAt(3 + (n % 19), 5 + Math.floor(n / 19)),
);
const PLACED = [
  'cdf1.nc',
  'cdf2.nc',
  'cdf5.nc',
  'vectors.mat',
  'deflated.mat',
  'ndgrid.mat',
  'struct.mat',
  'hdf.mat',
];
const BARE = ['bare.nc', 'c.npy', 'fortran.npy', 'half.npy', 'bare.mat'];

async function readWindow(bytes: Uint8Array, options?: RasterOptions) {
  const raster = await openRaster(sourceOf('map', bytes), options);
  const window = raster.nx >= LOPSIDED.nx && raster.ny >= LOPSIDED.ny ? WINDOW : { i: 0, j: 0, nx: 1, ny: 1 };
  return { raster, values: await raster.read(window).finally(() => raster.close()) };
}

beforeAll(() =>
  writeFixtures(
    directory,
    `import h5py, zlib, struct
from scipy.io import savemat
write('cdf1.nc', format='NETCDF3_CLASSIC', h=H[::-1].T, y=Y[::-1], dims=('x', 'y'))
write('cdf2.nc', format='NETCDF3_64BIT_OFFSET', type='i2', attrs=dict(scale_factor=0.25))
write('cdf5.nc', format='NETCDF3_64BIT_DATA', xy_type='i8', names=('h', 'mask'))
write('bare.nc', axes=())
for file, names in ('lone.nc', ['thk']), ('records.nc', ['bed', 'thk']):
    with netCDF4.Dataset(file, 'w', format='NETCDF3_CLASSIC') as root:
        root.problem = '{}'
        for dim in ('time', None), ('y', len(Y)), ('x', len(X)): root.createDimension(*dim)
        for name in names:
            variable = root.createVariable(name, 'i2', ('time', 'y', 'x'))
            variable.scale_factor = 0.25
            variable[:] = np.stack([0 * H, 2 * H, H])
np.save('c.npy', H)
np.save('fortran.npy', np.asfortranarray(H.astype('>f4')))
np.save('half.npy', H.astype('f2'))
np.save('stack.npy', np.asfortranarray(np.stack([0 * H, 2 * H, H])))
np.save('complex.npy', H + 0j)
savemat('bare.mat', dict(H=H, note='text', k=3))
savemat('stack.mat', dict(H=np.stack([0 * H, 2 * H, H], 2)), do_compression=True)
savemat('vectors.mat', dict(x=X, y=Y[::-1], H=H[::-1]))
savemat('deflated.mat', dict(X=X[I], Y=Y[J], H=H), do_compression=True)
savemat('ndgrid.mat', dict(X=X[I].T, Y=Y[J].T, H=H.T))
savemat('struct.mat', dict(s=dict(x=X, note='text', y=Y, bed=-H, thickness=H)), do_compression=True)
with h5py.File('hdf.mat', 'w', userblock_size=512) as file:
    file['x'], file['y'], file['H'] = X[None], Y[None], H.T
with open('hdf.mat', 'r+b') as file: file.write(b'MATLAB 7.3 MAT-file')
with h5py.File('bomb.nc', 'w') as file:
    file.create_dataset('h', (99, 99), 'f4', chunks=(99, 99), compression='gzip').id.write_direct_chunk((0, 0), zlib.compress(bytes(2**25)))
    file.attrs['problem'] = '{}'
plain = open('bare.mat', 'rb').read()
bomb = zlib.compress(plain[128:] + bytes(2**25))
open('bomb.mat', 'wb').write(plain[:128] + struct.pack('<II', 15, len(bomb)) + bomb)`,
  ),
);

test.each(PLACED)('%s gives the formula at its coordinates', async (file) => {
  expect(await readWindow(bytesOf(file))).toMatchObject({ raster: LOPSIDED, values: EXPECTED });
});

test.each(BARE)('%s gives the formula, in cells unless it is given a spacing', async (file) => {
  expect(await readWindow(bytesOf(file))).toMatchObject({
    raster: { unscaled: true, dx: 1 },
    values: EXPECTED,
  });
  expect((await readWindow(bytesOf(file), { spacing: 50 })).raster).toMatchObject({ x0: 0, dx: 50, dy: 50 });
});

test.each(['lone.nc', 'records.nc', 'stack.npy', 'stack.mat'])('%s takes an index', async (file) => {
  expect((await readWindow(bytesOf(file), { index: 2 })).values).toEqual(EXPECTED);
  await expect(readWindow(bytesOf(file), { index: 3 })).rejects.toThrow('from 0 to 2');
});

test.each([
  ['bomb.nc', 'expands beyond'],
  ['bomb.mat', 'do not hold the stated'],
  ['complex.npy', '<c16'],
])('%s is refused', async (file, message) => {
  await expect(readWindow(bytesOf(file))).rejects.toThrow(message);
});

test('a stored problem is found where there is one', async () => {
  const files = ['lone.nc', 'bomb.nc', 'bare.nc', 'c.npy'];
  const problems = await Promise.all(files.map((file) => readStoredProblem(sourceOf(file, bytesOf(file)))));
  expect(problems).toEqual(['{}', '{}', undefined, undefined]);
});

test.each(['cdf1.nc', 'cdf5.nc', 'records.nc', 'c.npy', 'vectors.mat', 'struct.mat'])(
  '%s is refused when cut, and is read or refused when bytes change',
  async (file) => {
    const [whole, next] = [bytesOf(file), seededRandom(5)];
    const between = (from: number, to: number) => from + Math.floor(next() * (to - from));
    for (let trial = 0; trial < 300; trial++) {
      await expect(
        readWindow(whole.slice(0, between(500, whole.length - 8)), {
          variable: file === 'vectors.mat' ? 'H' : undefined,
        }),
      ).rejects.toThrow(InputError);
      const bytes = whole.slice();
      for (let n = 0; n <= trial % 3; n++)
        bytes[between(file.endsWith('mat') ? 124 : 6, 500)] = between(0, 256);
      await readWindow(bytes).catch((error: unknown) => expect(error).toBeInstanceOf(InputError));
    }
  },
);

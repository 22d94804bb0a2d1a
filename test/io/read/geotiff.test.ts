import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { InputError } from '../../../src/errors.js';
import { sourceOf } from '../../../src/io/read/bytes.js';
import { readGeotiff } from '../../../src/io/read/geotiff/reader.js';
import { runPython, scratchDirectory } from '../../support/python.js';
import { randomArray } from '../../support/random.js';
import { dataPath, hasData } from '../../support/shared-data.js';

const directory = scratchDirectory();
const SCRIPT = `
import itertools, json, struct, numpy as np
from osgeo import gdal, osr
def make(name, kind='Float32', options='', bands=1, place=(1000, 10, 0, 9000, 0, -20), crs='EPSG:3031', point=False):
    file = gdal.GetDriverByName('GTiff').Create(name, 70, 300, bands, gdal.GetDataTypeByName(kind), options.split())
    file.SetGeoTransform(place); system = osr.SpatialReference(); system.SetFromUserInput(crs); file.SetSpatialRef(system)
    if point: file.SetMetadataItem('AREA_OR_POINT', 'Point')
    j, i = np.mgrid[299:-1:-1, 0:70]
    for b in range(bands):
        band = file.GetRasterBand(b + 1); band.SetNoDataValue(7); band.SetScale(0.5); band.SetOffset(3); band.SetDescription(f'<{b}>')
        band.WriteArray(((i * i + 131 * j + b) % 30011)[::-1 if place[5] > 0 else 1, ::1 if place[1] > 0 else -1])
    return name
names = [make('south.tif', place=(1000, 10, 0, 3000, 0, 20)), make('west.tif', place=(1700, -10, 0, 9000, 0, -20)), make('point.tif', point=True)]
for k, (method, (kind, predictor), order, blocks) in enumerate(itertools.product(['NONE', 'LZW', 'DEFLATE', 'ZSTD', 'PACKBITS'],
        [('Int16', 2), ('Float32', 1), ('Float32', 3), ('Float64', 2)], ['LITTLE', 'BIG'], ['BLOCKYSIZE=1', 'TILED=YES BLOCKXSIZE=48 BLOCKYSIZE=128'])):
    if predictor == 3 and order == 'BIG': continue  # GDAL 3.6 cannot read back what it writes.
    options = f'COMPRESS={method} ENDIANNESS={order} {blocks} BIGTIFF={"NO" if k % 3 else "YES"} INTERLEAVE={"PIXEL" if k % 5 < 3 else "BAND"}'
    if method not in ('NONE', 'PACKBITS'): options += f' PREDICTOR={predictor}'
    names.append(make(f'{method}-{kind}-{predictor}-{order}-{k}.tif', kind, options, 2))
make('rotated.tif', place=(0, 10, 1, 0, 1, -10)); make('degrees.tif', place=(0, 0.1, 0, 0, 0, -0.1), crs='EPSG:4326')
make('suspect.tif', options='COMPRESS=LZW PREDICTOR=3 ENDIANNESS=BIG')
make('own.tif', crs='+proj=stere +lat_0=-90 +lat_ts=-75 +lon_0=10 +datum=WGS84')
for method in ['LZW', 'DEFLATE', 'ZSTD', 'PACKBITS']:
    data = open(make('whole.tif', options=f'COMPRESS={method} BLOCKYSIZE=300'), 'rb').read()
    for name, width in [('bomb', 60), ('wide', 60000)]:
        open(f'{name}-{method}.tif', 'wb').write(data.replace(struct.pack('<HHIH', 256, 3, 1, 70), struct.pack('<HHIH', 256, 3, 1, width)))
print(json.dumps(names))`;
const variants = JSON.parse(runPython(SCRIPT, directory)) as string[];
const bytesOf = (name: string) => readFileSync(join(directory, name));
const open = (name: string, options = {}) => readGeotiff(sourceOf(name, bytesOf(name)), options);
const window = { i: 1, j: 0, nx: 55, ny: 200 };
const readWindow = async (bytes: Uint8Array) =>
  (await readGeotiff(sourceOf('a.tif', bytes), { index: 0 })).read(window);

test.each(variants)('%s, written by GDAL, gives the formula that filled it', async (name) => {
  const index = name.includes('-') ? 1 : 0;
  const raster = await open(name, { index });
  expect(raster).toMatchObject({ x0: 1005, y0: 3010, dx: 10, dy: 20, projection: { epsg: 3031 } });
  const stored = new Float64Array(55 * 200).map(
    (_, k) => ((1 + (k % 55)) ** 2 + 131 * Math.floor(k / 55) + index) % 30011,
  );
  const values = await raster.read(window);
  expect(stored.findIndex((value, k) => !Object.is(values[k], value === 7 ? NaN : 3 + value / 2))).toBe(-1);
});

test('bands, degrees, rotation and a user-defined projection', async () => {
  expect((await open(variants[3], { variable: '<1>' })).variable).toBe('<1>');
  await expect(open(variants[3])).rejects.toThrow('<0>, <1>');
  expect((await open('suspect.tif')).warnings.join()).toContain('predictor 3');
  await expect(open('rotated.tif')).rejects.toThrow('gdalwarp');
  expect((await open('degrees.tif')).coordinateUnits).toBe('degrees');
  expect((await open('own.tif')).projection?.proj4).toBe(
    '+proj=stere +lat_ts=-75 +lon_0=10 +x_0=0 +y_0=0 +lat_0=-90 +datum=WGS84 +units=m',
  );
});

test.each(['LZW', 'DEFLATE', 'ZSTD', 'PACKBITS'])(
  '%s data of another size than promised are refused',
  async (method) => {
    for (const lie of ['bomb', 'wide'])
      await expect(readWindow(bytesOf(`${lie}-${method}.tif`))).rejects.toThrow('damaged');
  },
);

test('a cut file is refused, and random damage raises nothing but an InputError', async () => {
  for (const [seed, name] of variants.entries()) {
    const bytes = bytesOf(name);
    await expect(readWindow(bytes.subarray(0, bytes.length * 0.7))).rejects.toThrow(InputError);
    for (const draw of randomArray(3, seed + 1)) bytes[Math.floor(Math.abs(draw) * 300)] = draw * 1e6;
    await readWindow(bytes).catch((fault: unknown) => expect(fault).toBeInstanceOf(InputError));
  }
});

test.skipIf(!hasData)('public files give the values that GDAL read', async () => {
  type Expected = Record<string, number> & { probes: Record<string, number>[] };
  const { files } = JSON.parse(readFileSync(dataPath('manifest.json'), 'utf8')) as {
    files: { file: string; expected: Expected }[];
  };
  for (const { file, expected } of files.filter(({ file }) => file.endsWith('.tif'))) {
    const raster = await readGeotiff(sourceOf(file, readFileSync(dataPath(file))), {});
    const values = await raster.read({ i: 0, j: 0, nx: expected.nx, ny: expected.ny });
    expect(raster.coordinateUnits ?? null, file).toBe(expected.xy_units);
    expect(raster.x0, file).toBeCloseTo(expected.sw_centre_x, 4);
    expect(raster.y0, file).toBeCloseTo(expected.sw_centre_y, 4);
    expect(values.filter(Number.isNaN).length, file).toBe(expected.missing);
    for (const probe of expected.probes)
      expect(values[probe.j_from_south * raster.nx + probe.i_from_west] || 0, file).toBeCloseTo(
        probe.value ?? 0,
        4,
      );
  }
});

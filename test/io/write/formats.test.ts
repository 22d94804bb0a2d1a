import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import type { Projection } from '../../../src/io/raster.js';
import { encodeResult } from '../../../src/io/write/formats.js';
import { runPython, scratchDirectory } from '../../support/python.js';
import { PROJECTIONS, result } from './sample.js';

const directory = scratchDirectory();
const OWN = [
  '+proj=stere +lat_0=90 +lon_0=-45 +k=0.994 +x_0=2000000 +a=6378273 +b=6356889.449',
  '+proj=utm +zone=33 +south +datum=WGS84',
  '+proj=laea +lat_0=-70 +lon_0=100 +ellps=GRS80',
  '+proj=aeqd +lat_0=-70 +lon_0=100 +R=6371000',
  '+proj=stere +lat_0=-66 +lon_0=103 +datum=WGS84',
  '+proj=tmerc +lat_0=-66 +lon_0=103 +datum=WGS84',
  '+proj=lcc +lat_0=60 +lat_1=55 +lat_2=70 +lon_0=5 +y_0=100 +datum=WGS84',
];
const CASES: [Projection, string][] = [
  ...Object.values(PROJECTIONS).map((projection): [Projection, string] => [projection, 'EPSG:3031']),
  [{ wkt: PROJECTIONS.wkt.wkt?.replace(/,AUTHORITY\["EPSG","3031"\]/, '') }, 'EPSG:3031'],
  ...OWN.map((proj4): [Projection, string] => [{ proj4 }, proj4]),
];

test('GDAL places .tif and .nc alike in each projection, and NumPy reads .npz and .csv', async () => {
  const probes = [
    {
      x: 1,
      y: -2,
      z: -3,
      potential: [0.1, 1 / 3],
      velocity: [3, 4],
      scatteredPotential: [5, 6],
      elevation: [7, 8],
      slope: { x: [9, 10], y: [11, 12] },
      acceleration: [13, 14],
      pressure: [15, 16],
      moments: { xx: [17, 18], yy: [19, 20], xy: [21, 22] },
      strain: 23,
      stress: 24,
    },
  ] as const;
  const small = { ...result, probes, notes: ['<a> &amp; "×"'], problem: { ...result.problem, probes: [] } };
  for (const [k, [projection]] of CASES.entries())
    for (const format of k ? ['tif', 'nc'] : ['tif', 'nc', 'npz', 'csv'])
      writeFileSync(join(directory, `${k}.${format}`), await encodeResult({ ...small, projection }, format));
  const script = `
import json, numpy as np
from osgeo import gdal, osr
def degrees(system):
    return osr.CoordinateTransformation(system, system.CloneGeogCS()).TransformPoint(582000, -622000)[:2]
misplaced = []
for k, crs in enumerate(${JSON.stringify(CASES.map(([, crs]) => crs))}):
    wanted = osr.SpatialReference(); wanted.SetFromUserInput(crs); wanted.SetAxisMappingStrategy(0)
    for name in [f'{k}.tif', f'NETCDF:{k}.nc:thickness']:
        file = gdal.Open(name); system = file.GetSpatialRef()
        assert file.GetGeoTransform() == (2581875, 250, 0, -620875, 0, -250)
        if not system or not np.allclose(sorted(degrees(system)), sorted(degrees(wanted)), 0, 1e-8): misplaced.append(name)
tif, npz = gdal.Open('0.tif'), np.load('0.npz')
assert tif.RasterCount == 29
for b in range(29):
    band = tif.GetRasterBand(b + 1); name = band.GetDescription()
    values = npz[name] if name in npz else getattr(npz[name[:-3]], 'real' if name.endswith('re') else 'imag')
    assert (band.ReadAsArray()[::-1] == values).all()
print(json.dumps(dict(misplaced=misplaced, velocity=npz['velocity'].ravel().view(float).tolist(),
    notes=[json.loads(str(text))['notes'][0] for text in (npz['summary'], tif.GetMetadataItem('summary'))],
    row=np.genfromtxt('0.csv', delimiter=',', names=True, dtype=None, encoding='utf8').tolist())))`;
  expect(JSON.parse(runPython(script, directory))).toEqual({
    misplaced: [],
    velocity: [...result.fields.velocity],
    notes: [small.notes[0], small.notes[0]],
    row: [1, -2, -3, 0.1, 1 / 3, 3, 4, 5, 6, 5, ...Array.from({ length: 18 }, (_, i) => 7 + i), 1e-7, true],
  });
}, 30_000);

test('the window, the sections and the far field keep their own axes', async () => {
  const ramp = (length) => Float64Array.from({ length }, (_, i) => i);
  const window = { ...result.fields, grid: { nx: 5, ny: 7, x0: 10, y0: 20, spacing: 2 }, broken: ramp(35) };
  const waves = { potential: ramp(12), velocity: ramp(12), pressure: ramp(12).reverse() };
  const sections = [
    { distance: ramp(3), x: ramp(3).reverse(), y: ramp(3), z: Float64Array.of(-5, 0), ...waves },
  ];
  const farField = { direction: Float64Array.of(0, 180), amplitude: ramp(4) };
  for (const format of ['nc', 'npz', 'tif'])
    writeFileSync(
      join(directory, `all.${format}`),
      await encodeResult({ ...result, window, sections, farField }, format),
    );
  const script = `
import json, netCDF4, numpy as np
from osgeo import gdal
nc, npz, tif = netCDF4.Dataset('all.nc'), np.load('all.npz'), gdal.Open('all.tif')
for name, units in json.loads(str(npz['units'])).items():
    parts = [nc[name]] if name in nc.variables else [nc[name + '_re'], nc[name + '_im']]
    assert (sum(part[:] * unit for part, unit in zip(parts, [1, 1j])) == npz[name]).all() and parts[0].units == units
print(json.dumps([tif.GetGeoTransform(), tif.RasterCount] + [[nc[name].dimensions, nc[name][:].tolist()[-1]]
    for name in ['x', 'window_x', 'window_broken', 'section0_x', 'section0_pressure_im', 'far_field_re']]))`;
  expect(JSON.parse(runPython(script, directory))).toEqual([
    [9, 2, 0, 33, 0, -2],
    30,
    [['x'], 2583500],
    [['window_x'], 18],
    [
      ['window_y', 'window_x'],
      [30, 31, 32, 33, 34],
    ],
    [['section0_distance'], 0],
    [
      ['section0_z', 'section0_distance'],
      [4, 2, 0],
    ],
    [['direction'], 2],
  ]);
}, 30_000);

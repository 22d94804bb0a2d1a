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
    { x: 1, y: -2, potential: [0.1, 1 / 3], velocity: [3, 4], scatteredPotential: [5, 6] },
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
for b in range(11):
    band = tif.GetRasterBand(b + 1); name = band.GetDescription()
    values = npz[name] if b == 0 else getattr(npz[name[:-3]], 'real' if name.endswith('re') else 'imag')
    assert (band.ReadAsArray()[::-1] == values).all()
print(json.dumps(dict(misplaced=misplaced, velocity=npz['velocity'].ravel().view(float).tolist(),
    notes=[json.loads(str(text))['notes'][0] for text in (npz['summary'], tif.GetMetadataItem('summary'))],
    row=np.genfromtxt('0.csv', delimiter=',', names=True, dtype=None, encoding='utf8').tolist())))`;
  expect(JSON.parse(runPython(script, directory))).toEqual({
    misplaced: [],
    velocity: [...result.fields.velocity],
    notes: [small.notes[0], small.notes[0]],
    row: [1, -2, 0.1, 1 / 3, 3, 4, 5, 6, 5, 1e-7, true],
  });
}, 30_000);

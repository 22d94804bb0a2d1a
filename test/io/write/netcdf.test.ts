import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { openRaster } from '../../../src/io/raster.js';
import { encodeResult } from '../../../src/io/write/formats.js';
import { openFile } from '../../../src/node/files.js';
import { summaryOf } from '../../../src/result.js';
import { runPython, scratchDirectory } from '../../support/python.js';
import { grid, PROJECTIONS, result } from './sample.js';

const directory = scratchDirectory();

beforeAll(async () => {
  writeFileSync(join(directory, 'plain.nc'), await encodeResult(result, 'nc'));
  for (const [name, projection] of Object.entries(PROJECTIONS))
    writeFileSync(join(directory, `${name}.nc`), await encodeResult({ ...result, projection }, 'nc'));
});

test('ncdump sees NetCDF-4 with named dimensions and plain text attributes', () => {
  const header = execFileSync('ncdump', ['-hs', 'parameters.nc'], { cwd: directory, encoding: 'utf8' });
  for (const line of [
    'double x(x) ;',
    'double potential_re(y, x) ;',
    '\tvelocity_im:units = "m s-1" ;',
    '\tthickness:grid_mapping = "crs" ;',
    ':flexwave_format = 1 ;',
    ':_Format = "netCDF-4" ;',
  ])
    expect(header).toContain(line);
});

test('netCDF4 reads back every number, and a problem of over 64 KiB', () => {
  const script = `
import json, netCDF4
with netCDF4.Dataset('plain.nc', 'a') as root:
    root.history = 'A file that NetCDF can change, too.'
root = netCDF4.Dataset('plain.nc')
assert all(v.units and v.long_name for v in root.variables.values())
values = {name: v[:].ravel().tolist() for name, v in root.variables.items()}
print(json.dumps(dict(values, problem=json.loads(root.problem), summary=json.loads(root.summary))))`;
  const parts = (name: string, field: Float64Array): object => ({
    [`${name}_re`]: [...field.filter((_, i) => i % 2 === 0)],
    [`${name}_im`]: [...field.filter((_, i) => i % 2 === 1)],
  });
  const { fields, problem } = result;
  expect(JSON.stringify(problem).length).toBeGreaterThan(2 ** 16);
  expect(JSON.parse(runPython(script, directory))).toEqual({
    x: [2582000, 2582250, 2582500, 2582750, 2583000, 2583250, 2583500],
    y: [-622000, -621750, -621500, -621250, -621000],
    thickness: [...fields.thickness],
    ...parts('potential', fields.potential),
    ...parts('velocity', fields.velocity),
    ...parts('density', fields.density),
    ...parts('scattered_potential', fields.scatteredPotential),
    ...parts('scattered_velocity', fields.scatteredVelocity),
    ...parts('elevation', fields.elevation),
    ...parts('slope_x', fields.slopeX),
    ...parts('slope_y', fields.slopeY),
    ...parts('acceleration', fields.acceleration),
    ...parts('pressure', fields.pressure),
    ...parts('moment_xx', fields.momentXX),
    ...parts('moment_yy', fields.momentYY),
    ...parts('moment_xy', fields.momentXY),
    strain: [...fields.strain],
    stress: [...fields.stress],
    problem,
    summary: summaryOf(result),
  });
});

test.each(Object.keys(PROJECTIONS))('GDAL places a result whose projection came as %s', (name) => {
  const script = `
import json
from osgeo import gdal, osr
band = gdal.Open('NETCDF:${name}.nc:thickness')
known = osr.SpatialReference()
known.ImportFromEPSG(3031)
moved = osr.CoordinateTransformation(band.GetSpatialRef(), known).TransformPoint(2582000, -622000)
print(json.dumps([band.GetGeoTransform(), band.ReadAsArray()[-1, 0], [round(c, 3) for c in moved[:2]]]))`;
  expect(JSON.parse(runPython(script, directory))).toEqual([
    [2581875, 250, 0, -620875, 0, -250],
    result.fields.thickness[0],
    [2582000, -622000],
  ]);
});

test.each(Object.keys(PROJECTIONS))('a result reads back as a map with its %s', async (name) => {
  const raster = await openRaster(await openFile(`${name}.nc`, directory));
  expect(raster).toMatchObject({ x0: grid.x0, y0: grid.y0, projection: PROJECTIONS[name] });
  expect(await raster.read({ i: 0, j: 0, ...grid })).toEqual(result.fields.thickness);
});

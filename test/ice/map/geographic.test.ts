import { beforeAll, expect, test } from 'vitest';
import { describeDistortion } from '../../../src/ice/map/distortion.js';
import { writeFixtures } from '../../support/netcdf-fixtures.js';
import { runPython, scratchDirectory } from '../../support/python.js';
import { distance, loaderIn, refusalOf, thicknessOn, type Settings } from './settings.js';

const directory = scratchDirectory();
const load = loaderIn(directory);

// Linear in space, so smoothing leaves it alone, and 1 m thicker for each 5 to 10 km.
const SLOPE = `
def slope(lon, lat):
    lon, lat = np.radians(lon), np.radians(lat)
    return 2000 + np.cos(lat) * (600 * np.cos(lon) + 1200 * np.sin(lon))
`;

beforeAll(() =>
  writeFixtures(
    directory,
    `${SLOPE}
def globe(file, x, y, **more):
    write(file, h=slope(*np.meshgrid(x, y)), x=x, y=y, type='f8', **{'xy': dict(units='degrees'), **more})
globe('ross.nc', np.arange(176, 184, .1), np.arange(-81, -79, .02))
globe('unlabelled.nc', np.arange(176, 184, .1), np.arange(-81, -79, .02), xy={})
globe('band.nc', np.arange(-1800, 1800) / 10, np.arange(-81, -79, .02))
globe('cap.nc', np.arange(0, 360, 1.), np.linspace(89, 90, 51))
write('tank.nc', x=X / 1000, y=Y / 1000, xy={})`,
  ),
);

test.each<Settings>([
  { file: 'ross.nc' },
  { file: 'unlabelled.nc' },
  { file: 'ross.nc', crop: { x: [-183, -177], y: [-80.5, -79.5] } },
  { file: 'band.nc', crop: { x: [177, 184], y: [-80.5, -79.5] } },
  { file: 'cap.nc' },
])('%j lies where GDAL puts the projection that it carries', async (settings) => {
  const map = await load(settings);
  const grid = { x0: -30e3, y0: -30e3, nx: 5, ny: 5, spacing: 15e3 };
  const script = `
import numpy as np
from osgeo import osr
${SLOPE}
local = osr.SpatialReference(${JSON.stringify(map.projection?.wkt)})
globe = local.CloneGeogCS()
globe.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
steps = np.linspace(-30e3, 30e3, 5)
points = osr.CoordinateTransformation(local, globe).TransformPoints([(x, y) for y in steps for x in steps])
print([float(slope(*point[:2])) for point in points])`;
  const thickness = thicknessOn(map, grid);
  expect(distance(thickness, JSON.parse(runPython(script, directory)) as number[])).toBeLessThan(0.002);
  expect(map.warnings.length).toBe(Number(settings.file === 'unlabelled.nc'));
  expect(thicknessOn(await load(map.resolved), grid)).toEqual(thickness);
});

test('a band too wide to lay flat is refused, and the crop named is not', async () => {
  const { message, crop } = await refusalOf(load({ file: 'band.nc' }));
  expect(message).toContain('laid flat');
  expect((await load({ file: 'band.nc', crop })).warnings).toEqual([]);
});

test('unlabelled coordinates that could be degrees get a warning', async () => {
  expect((await load({ file: 'tank.nc' })).warnings).toEqual([expect.stringContaining('look like degrees')]);
});

test('Web Mercator at 70° is out by cos 70°, and polar stereographic is true at its parallel', async () => {
  const at = (epsg: number, y: number) => describeDistortion({ epsg }, { x: [-1, 1], y: [y - 1, y + 1] });
  const seventy = 6378137 * Math.asinh(Math.tan((70 * Math.PI) / 180));
  expect((await at(3857, seventy)).warnings).toEqual([expect.stringContaining('0.343 m on the ground')]);
  expect(await at(3031, 2082760)).toEqual({ notes: [], warnings: [] });
  expect((await at(3031, 0)).notes).toEqual([expect.stringContaining('1.03 m')]);
  expect(await at(99999, 0)).toEqual({ notes: [], warnings: [] });
});

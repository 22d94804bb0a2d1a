import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { InputError } from '../../../src/errors.js';
import { readStoredProblem } from '../../../src/io/read/stored-problem.js';
import { quantityOf } from '../../../src/io/write/key-quantities.js';
import { checkStudyFormat, encodeStudy } from '../../../src/io/write/study-formats.js';
import { openFile } from '../../../src/node/files.js';
import { runPython, scratchDirectory } from '../../support/python.js';
import { failed, sampleEnsemble, sampleSweep, stalled } from './sample-study.js';

const directory = scratchDirectory();

async function write(result, name) {
  writeFileSync(join(directory, name), await encodeStudy(result, name));
}

/** As netCDF4 sees it, with null for what it masks. */
async function throughNetcdf(result, name) {
  await write(result, name);
  const script = `
import json, netCDF4
root = netCDF4.Dataset('${name}')
seen = {name: dict(on=v.dimensions, values=v[:].tolist(), units=getattr(v, 'units', None)) for name, v in root.variables.items()}
print(json.dumps(dict(seen, **{a: json.loads(root.getncattr(a)) for a in root.ncattrs() if str(root.getncattr(a))[0] in '[{'})))`;
  return JSON.parse(runPython(script, directory));
}

test('a sweep lies on its keys in the order asked for, with fill values where there is no answer', async () => {
  const probes = [
    [1, 2],
    [3, 4, -5],
  ];
  const vary = { 'wave.period': '8,6,7', 'forcing.direction': '0,90' };
  const { study, rows } = sampleSweep(
    vary,
    probes,
    (v, probe) => v['wave.period'] + v['forcing.direction'] + probe / 2,
  );
  const some = [rows[0], rows[1], failed(rows[2]), stalled(rows[3]), { ...rows[5], warnings: ['Coarse.'] }];
  const file = await throughNetcdf({ study, rows: some }, 'sweep.nc');
  const keys = Object.keys(vary);
  const gap = [null, null];
  const times = (factor) => ({
    on: [...keys, 'probe'],
    values: [
      [
        [8, 8.5],
        [98, 98.5],
      ],
      [gap, gap],
      [gap, [97, 97.5]],
    ].map((line) => line.map((row) => row.map((size) => size && factor * size))),
  });
  expect(file).toMatchObject({
    'wave.period': { on: ['wave.period'], values: [8, 6, 7], units: 's' },
    'forcing.direction': { values: [0, 90], units: 'degree' },
    probe_x: { on: ['probe'], values: [1, 3] },
    probe_z: { values: [0, -5] },
    status: {
      on: keys,
      values: [
        [0, 0],
        [2, 1],
        [3, 0],
      ],
    },
    converged: {
      values: [
        [1, 1],
        [0, 0],
        [null, 1],
      ],
    },
    iterations: {
      values: [
        [10, 11],
        [0, 13],
        [null, 15],
      ],
    },
    residual: {
      values: [
        [1e-9, 1e-9],
        [null, 0.5],
        [null, 1e-9],
      ],
    },
    potential_re: times(0.6),
    potential_im: times(0.8),
    velocity_im: times(3),
    scattered_im: times(-0.4),
    elevation_re: times(4),
    strain: times(6),
    stress: times(7),
    problem: study.problem,
    varied: { 'wave.period': [8, 6, 7], 'forcing.direction': [0, 90] },
    failures: [
      { index: 2, values: rows[2].values, message: some[2].failure },
      { index: 3, message: 'Stalled.' },
    ],
    warnings: [{ index: 5, message: 'Coarse.' }],
  });
  const header = execFileSync('ncdump', ['-h', 'sweep.nc'], { cwd: directory, encoding: 'utf8' });
  for (const line of [
    'double potential_re(wave.period, forcing.direction, probe) ;',
    'status:flag_values = 0, 1, 2, 3 ;',
    'status:flag_meanings = "converged not_converged failed not_solved" ;',
    'strain:coordinates = "probe_x probe_y probe_z" ;',
    ':flexwave_format = 1 ;',
  ])
    expect(header).toContain(line);
});

test("a probe's place follows the keys that move it", async () => {
  const vary = { 'wave.omega': '1,2', 'probes.1.2': '-3,-1,-2' };
  const file = await throughNetcdf(
    sampleSweep(
      vary,
      [
        [1, 2],
        [3, 4],
      ],
      () => 1,
    ),
    'moved.nc',
  );
  expect(file.probe_z).toMatchObject({
    on: ['probes.1.2', 'probe'],
    values: [
      [0, -3],
      [0, -1],
      [0, -2],
    ],
  });
});

test('one row without probes is a file too, which is refused as a problem', async () => {
  const file = await throughNetcdf(
    sampleSweep({ 'wave.omega': [1] }, [], () => 1),
    'bare.nc',
  );
  expect(file).toMatchObject({
    wavenumber: { values: [0.02] },
    attenuation: { values: [1e-5] },
    error_estimate: { values: [1e-6] },
  });
  expect(file).not.toHaveProperty('probe');
  const stored = readStoredProblem(await openFile('bare.nc', directory));
  await expect(stored).rejects.toThrow(InputError);
  await expect(stored).rejects.toThrow(/bare.nc" holds the results of many solves by flexwave sweep/);
});

test('netCDF4 reads the maps, their probes and their record', async () => {
  expect(await throughNetcdf(sampleEnsemble(), 'maps.nc')).toMatchObject({
    y: { values: [-622000, -621750, -621500] },
    mean_intensity: {
      on: ['y', 'x'],
      units: 'm4 s-2',
      values: [
        [0, 1, 2, 3],
        [4, 5, 6, 7],
        [8, 9, 10, 11],
      ],
    },
    scintillation: {
      values: [
        [null, 1, 1, 1],
        [1, 1, 1, 1],
        [1, 1, 1, 1],
      ],
    },
    probe_mean_intensity: { on: ['probe'], values: [5] },
    probe_y: { values: [-621750] },
    summary: { members: 3 },
    settings: { seeds: 3 },
    warnings: ['Few members.'],
  });
});

test('GDAL places the maps, and NumPy loads them', async () => {
  const ensemble = sampleEnsemble();
  for (const name of ['placed.nc', 'placed.tif', 'placed.npz']) await write(ensemble, name);
  await write(sampleEnsemble({ layers: ensemble.maps.layers.slice(0, 1) }), 'single.TIFF');
  const script = `
import json, numpy
from osgeo import gdal
def fail(level, number, message): print(message)
gdal.PushErrorHandler(fail)
def seen(name):
    file = gdal.Open(name)
    band = file.GetRasterBand(1)
    return [file.GetGeoTransform(), file.GetSpatialRef().GetAuthorityCode(None), band.ReadAsArray()[0].tolist(), band.GetUnitType(), str(band.GetNoDataValue())]
run = numpy.load('placed.npz')
arrays = [run[name].tolist() for name in ['probe', 'probe_mean_intensity', 'summary']] + [run['mean_intensity'][2].tolist()]
print(json.dumps([[seen(name) for name in ['NETCDF:placed.nc:mean_intensity', 'placed.tif', 'single.TIFF']], arrays]))`;
  const [placed, arrays] = JSON.parse(runPython(script, directory));
  const north = [8, 9, 10, 11];
  expect(placed).toEqual(
    Array(3).fill([[2581875, 250, 0, -621375, 0, -250], '3031', north, 'm4 s-2', 'nan']),
  );
  expect(arrays).toEqual([[0], [5], '{"members":3}', north]);
});

test('a format that a study cannot write is refused, with the fix', () => {
  const { study } = sampleSweep({ 'wave.omega': '1,2' }, [], () => 1);
  expect(() => checkStudyFormat(study, 'a.tif')).toThrow('Use one of .csv, .nc, .png.');
  expect(() => checkStudyFormat(study, 'runs.nc/a')).toThrow('needs an extension');
  expect(() => checkStudyFormat(study, 'a.png')).toThrow(/has none.*--set 'probes=/);
  const probes = Array(1000).fill([0, 0]);
  const axes = [{ key: 'wave.omega', values: Array(20_000).fill(1) }];
  expect(() => checkStudyFormat({ ...study, axes, problem: { ...study.problem, probes } }, 'a.nc')).toThrow(
    '1 GiB',
  );
  checkStudyFormat(study, 'a.CSV');
  checkStudyFormat({ ...study, kind: 'sea' }, 'a.png');
});

test.each([
  ['ice.features.0.height', 'Pa'],
  ['ice.features.1.height', 'm'],
  ['ice.features.1.x.0', 'm'],
  ['forcing.0.amplitude', 'm2 s-1'],
  ['forcing.1.amplitude', 'Pa s-1'],
  ['ice.map.crop.x.0', ''],
])('%s is in "%s"', (key, units) => {
  const problem = {
    ice: { features: [{ property: 'youngsModulus' }, {}] },
    forcing: [{}, { type: 'gaussian' }],
  };
  expect(quantityOf(key, problem as never).units).toBe(units);
});

import { execSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { decode } from 'fast-png';
import { expect, test } from 'vitest';
import { overviewOf } from '../../src/io/overview.js';
import { openRaster } from '../../src/io/raster.js';
import { openFile } from '../../src/node/files.js';
import { runPython, scratchDirectory } from '../support/python.js';
import { flexwave } from './launch.js';

const directory = scratchDirectory();
const numpy = JSON.parse(
  runPython(
    `
import json, numpy as np
h = 5 + np.random.default_rng(2).random((12, 18))
h[8:, :3] = np.nan
np.save('gap.npy', h)
np.save("it's.npy", h[:8])
np.save('void.npy', h * np.nan)
print(json.dumps(dict(min=np.nanmin(h), max=np.nanmax(h), mean=np.nanmean(h), cell=h[2, 7], block=h[4:8, 3:6].mean())))`,
    directory,
  ),
);
const statistics = { missing: 12, min: numpy.min, max: numpy.max, mean: expect.closeTo(numpy.mean, 12) };

test("--json has NumPy's statistics and cell values, and --out a picture with the gap in its north-west", async () => {
  const words = 'inspect gap.npy --spacing 10 --at 74,16 --at -5,115 --json --out gap.png';
  const { stdout, status } = await flexwave(words, directory);
  expect(status).toBe(0);
  const geometry = { nx: 18, ny: 12, dx: 10, dy: 10, x0: 0, y0: 0 };
  expect(JSON.parse(stdout)).toMatchObject({ ...geometry, ...statistics, values: [numpy.cell, null] });

  const { data, width, height, channels } = decode(readFileSync(join(directory, 'gap.png')));
  const isGrey = (across: number, down: number) => {
    const at = channels * (Math.round(down * height) * width + Math.round(across * width));
    return data.slice(at, at + 3).every((level) => level === 128);
  };
  expect([isGrey(0.15, 0.25), isGrey(0.15, 0.8), isGrey(0.8, 0.25)]).toEqual([true, false, false]);
});

test.each([1, 5 * 18, 1000])("strips of %i cells give NumPy's statistics and block means", async (cells) => {
  const raster = await openRaster(await openFile('gap.npy', directory));
  const overview = await overviewOf(raster, { width: 6, height: 3 }, cells);
  expect(overview.statistics).toEqual(statistics);
  expect(overview.thumbnail.values[7]).toBeCloseTo(numpy.block, 12);
  expect(overview.thumbnail.values[12]).toBeNaN();
});

test('the suggested command survives a shell, and solves', async () => {
  const { stdout } = await flexwave("inspect it's.npy --spacing 100", directory);
  const typed = /^ {2}flexwave (.*)/m.exec(stdout)[1];
  const words = execSync(`echo ${typed}`, { encoding: 'utf8' }).trim();
  expect(await flexwave(`${words} --set solver.accuracy=1e-2`, directory)).toMatchObject({ status: 0 });
});

test('a map with no values says so', async () => {
  expect((await flexwave('inspect void.npy', directory)).stdout).toMatch(/Values +none\nMissing +216 of 216/);
});

test.each([
  ['gap.npy --at 500,0', /outside the map, which covers x -0.5 to 17.5/],
  ['gap.npy --at 5,', /two numbers/],
  ['gap.npy --spacing 0', /positive/],
  ['gap.npy --out gap.npy', /input of this run/],
  ['gap.npy --out gap.jpg', /\.png/],
  ['absent.tif', /no such file/],
])('inspect %s exits 2 with the cause', async (words, cause) => {
  const outcome = await flexwave(`inspect ${words}`, directory);
  expect(outcome).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(cause) });
});

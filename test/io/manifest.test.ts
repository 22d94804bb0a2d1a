import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { flexwave } from '../cli/launch.js';
import { dataPath, hasData } from '../support/shared-data.js';

const files = hasData ? JSON.parse(readFileSync(dataPath('manifest.json'), 'utf8')).files : [];

test.skipIf(!hasData)(
  'inspect reads every public file to the values that GDAL and netCDF4 list',
  async () => {
    expect(files.length).toBeGreaterThan(0);
    for (const { file, storage, expected } of files) {
      const named = file.endsWith('.nc') ? [`--variable=${expected.variable}`] : [];
      const points = expected.probes.map(({ x, y }) => `--at ${x},${y}`);
      const { stdout, stderr, status } = await flexwave(
        ['inspect', file, '--json', ...named, ...points].join(' '),
        dataPath(''),
      );
      expect.soft(status, `${file}: ${stderr}`).toBe(0);
      if (status !== 0) continue;

      // closeTo allows half of 10^-digits.
      const near = (value: number, relative = 1e-11) =>
        expect.closeTo(value, -Math.log10(2 * relative * (Math.abs(value) || 1)));
      // netCDF4 rounds the unpacked values to float32 where the scale factor has that type.
      const value = (listed: number) => (storage.scale_factor ? near(listed, 2 ** -24) : near(listed));
      expect.soft(JSON.parse(stdout), file).toMatchObject({
        nx: expected.nx,
        ny: expected.ny,
        dx: near(expected.dx),
        dy: near(expected.dy),
        x0: near(expected.sw_centre_x),
        y0: near(expected.sw_centre_y),
        missing: expected.missing,
        min: value(expected.min),
        max: value(expected.max),
        mean: value(expected.mean),
        values: expected.probes.map((probe) => value(probe.value)),
      });
    }
  },
);

/** The built demo loads each reader in its worker. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'vitest';
import { expectAnswerTo } from '../support/demo-checks.js';
import { demoOpener } from '../support/demo-page.js';
import { runPython, scratchDirectory } from '../support/python.js';

const open = demoOpener();
const directory = scratchDirectory();
const ONE_OF_EACH = [
  'tiled.tif',
  'LZW.tif',
  'turned-cdf2.nc',
  'gdal.asc',
  'c-order.npy',
  'axes.mat',
  'v73.mat',
  'utf16-tabs.txt',
];

test('a map in each format, dropped with a UTF-16 problem file, is solved as the library solves it', async () => {
  const script = readFileSync(new URL('../io/every-format.py', import.meta.url), 'utf8');
  const settings = JSON.parse(runPython(script, directory));
  const demo = await open();
  for (const [index, file] of ONE_OF_EACH.entries()) {
    const problem = {
      wave: { period: 12 + index },
      ice: { map: { file, taper: 200, ...settings[file] } },
      grid: { x: [-600, 1800], y: [-600, 1500], spacing: 100 },
      probes: [[350, 550]],
    };
    writeFileSync(join(directory, `problem-${index}.txt`), `\ufeff${JSON.stringify(problem)}`, 'utf16le');
    await demo.solving(() => demo.drop(join(directory, `problem-${index}.txt`), join(directory, file)));
    await expectAnswerTo(demo, problem, directory);
  }
});

import { decode } from 'fast-png';
import { expect, test } from 'vitest';
import { resultFigure } from '../../../src/io/plot/result-figure.js';
import { encodePng } from '../../../src/io/write/png.js';
import { loadPlotAssets } from '../../../src/node/assets.js';
import type { Result } from '../../../src/result.js';

/** A bump with its top at the one probe, off centre both ways, under a uniform potential. */
function resultOn(nx: number, ny: number, changes: Partial<Result> = {}): Result {
  const grid = { nx, ny, x0: 2582000, y0: -622000, spacing: 250 };
  const [i, j] = [Math.round(0.75 * nx), Math.round(0.7 * ny)];
  const thickness = new Float64Array(nx * ny).map(
    (_, n) => 5 + Math.exp(-(((n % nx) - i) ** 2 + (Math.floor(n / nx) - j) ** 2) / 32),
  );
  return {
    converged: true,
    iterations: 12,
    residual: 1e-3,
    errorEstimate: 1e-7,
    omega: Math.PI / 10,
    wavenumber: [Math.PI / 1000, 0],
    backgroundThickness: 5,
    probes: [{ x: grid.x0 + 250 * i, y: grid.y0 + 250 * j }],
    fields: { grid, thickness, potential: new Float64Array(2 * nx * ny).fill(1) },
    problem: { ice: {} },
    ...changes,
  } as Result;
}

test('the figure names the wave, the axes and the units', () => {
  const svg = resultFigure(resultOn(41, 31));
  for (const words of ['period 20 s, wavelength 2 km', 'x (km)', '>2586<', '>−620<', '(m)', '(m²/s)']) {
    expect(svg).toContain(words);
  }
  expect(svg).not.toMatch(/NOT CONVERGED|not to scale|dash/);
});

test('a figure that could mislead says so', () => {
  expect(resultFigure(resultOn(9, 9, { converged: false }))).toContain('NOT CONVERGED: residual 1.0e-3');
  expect(resultFigure(resultOn(400, 4))).toContain('axes not to scale');
});

test("a map's crop is outlined", () => {
  const crop = { x: [2582000, 2587000], y: [-622000, -619500] };
  const problem = { ice: { map: { file: 'shelf.nc', crop } } } as Result['problem'];
  // The grid is 10 km by 7.5 km, on 660 by 495 pixels.
  expect(resultFigure(resultOn(41, 31, { problem }))).toMatch(
    /y="376" width="330" height="165"[^>]*dasharray/,
  );
});

test("in the PNG, the thickest ice lies round the probe's marker: north is up and east is right", async () => {
  const result = resultOn(41, 31);
  const { width, channels, data } = decode(await encodePng(result, await loadPlotAssets()));
  const marker = /<g transform="translate\((\d+) (\d+)\)">.*?<circle cx="([\d.]+)" cy="([\d.]+)"/;
  const [left, top, x, y] = (marker.exec(resultFigure(result)) ?? []).slice(1).map(Number);
  const pixel = channels * (Math.round(top + y) * width + Math.round(left + x) - 12);
  const [red, green, blue] = data.subarray(pixel, pixel + 3);
  // Viridis ends in yellow.
  expect(Math.min(red, green)).toBeGreaterThan(220);
  expect(blue).toBeLessThan(60);
});

test('the window is shown in place of the grid, with the strain and the far field on request', () => {
  const { fields } = resultOn(21, 21);
  const strain = fields.thickness.map((thickness) => 1e-4 * (thickness - 5));
  const window = { ...fields, strain, grid: { ...fields.grid, x0: 7000 } };
  const farField = { direction: Float64Array.of(0, 120, 240), amplitude: new Float64Array(6).fill(1) };
  const figureAt = (breakingStrain) =>
    resultFigure(
      resultOn(41, 31, {
        window,
        farField,
        problem: { wave: {}, ice: { breakingStrain }, output: { farField: 3 } },
      }),
    );
  const svg = figureAt(5e-5);
  for (const words of ['breaks at 50: hatched', 'Far field', 'output window']) expect(svg).toContain(words);
  expect(svg).not.toContain('>2586<');
  expect(resultFigure(resultOn(9, 9, { farField }))).not.toContain('Far field');
  expect(figureAt(2e-4)).toContain('breaks at 200: nowhere');
});

import type { ComplexPair, Grid, Result } from '../../../src/index.js';
import { significant } from '../../../src/io/plot/numbers.js';
import { contains } from '../geometry.js';
import { QUANTITIES, type Samples } from '../quantities.js';
import type { Display, Point, Reading } from '../types.js';
import { buildLayer } from './layer.js';
import { EDGE_CELLS } from './padding.js';
import { resample } from './resample.js';
import { runNow } from './steps.js';

/** Every quantity at a point of the grid. */
export function readingAt(result: Result, point: Point, display: Display): Reading | undefined {
  const { grid } = result.fields;
  if (!contains(grid, point)) return undefined;
  const values = Object.fromEntries(
    Object.entries(QUANTITIES).map(([name, quantity]) => [
      name,
      valueAt(quantity.samples(result, display.field === 'scattered'), grid, point),
    ]),
  ) as Reading['values'];
  const [x, y] = point;
  const { label, unit, oscillates } = QUANTITIES[display.quantity];
  const [re, im] = values[display.quantity];
  const phase = oscillates ? `, phase ${Math.round((Math.atan2(im, re) * 180) / Math.PI)}°` : '';
  const size = significant(oscillates ? Math.hypot(re, im) : re, 3);
  const decimals = Math.max(0, Math.ceil(1 - Math.log10(grid.spacing)));
  const place = `x ${x.toFixed(decimals)} m, y ${y.toFixed(decimals)} m`;
  return { x, y, values, text: `${place} · ${label} ${size} ${unit}${phase}` };
}

/** Interpolates within a small layer around the point. */
function valueAt(samples: Samples, grid: Grid, [x, y]: Point): ComplexPair {
  const { x0, y0, spacing } = grid;
  const [nx, ny] = [Math.min(EDGE_CELLS, grid.nx), Math.min(EDGE_CELLS, grid.ny)];
  const start = (offset: number, spare: number): number =>
    Math.max(0, Math.min(spare, Math.round(offset / spacing - EDGE_CELLS / 2)));
  const [i, j] = [start(x - x0, grid.nx - nx), start(y - y0, grid.ny - ny)];
  const near = { x0: x0 + i * spacing, y0: y0 + j * spacing, nx, ny, spacing };
  const layer = runNow(buildLayer(samples, near, j * grid.nx + i, grid.nx));
  const [re, im] = runNow(resample(layer, { box: { x: [x, x], y: [y, y] }, width: 1, height: 1 }));
  const [low, high] = layer.range;
  return [low + re * (high - low), im * (high - low)];
}

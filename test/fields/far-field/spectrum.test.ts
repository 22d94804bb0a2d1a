import { afterAll, expect, it } from 'vitest';
import { Spectrum } from '../../../src/fields/far-field/spectrum.js';
import { nodePlatform } from '../../../src/node/platform.js';
import { Machine } from '../../../src/solve/machine.js';
import { randomArray } from '../../support/random.js';

const machine = await Machine.open(nodePlatform, 'cpu');
afterAll(() => machine.dispose());

it.each([
  [2, 3, 1],
  [17, 40, 0.01],
  [64, 33, 1.2],
  [101, 90, 3.1],
])('matches the direct sum over %i × %i nodes of noise, at %f radians a cell', (nx, ny, step) => {
  const grid = { x0: 1e6, y0: -2e6, nx, ny, spacing: 7 };
  const density = randomArray(2 * nx * ny, nx);
  const k = step / grid.spacing;
  const spectrum = new Spectrum(machine.pool, grid, density, k);
  for (const angle of [0, 0.3, Math.PI / 2, 2, Math.PI, 4, 1.5 * Math.PI, 6]) {
    const [kx, ky] = [k * Math.cos(angle), k * Math.sin(angle)];
    let [re, im] = [0, 0];
    for (let n = 0; n < nx * ny; n++) {
      const x = grid.x0 + (n % nx) * grid.spacing - spectrum.centre[0];
      const y = grid.y0 + Math.floor(n / nx) * grid.spacing - spectrum.centre[1];
      const [cos, sin] = [Math.cos(kx * x + ky * y), Math.sin(kx * x + ky * y)];
      re += density[2 * n] * cos + density[2 * n + 1] * sin;
      im += density[2 * n + 1] * cos - density[2 * n] * sin;
    }
    const value = spectrum.at(kx, ky);
    const area = grid.spacing ** 2;
    expect(Math.hypot(value.re / area - re, value.im / area - im)).toBeLessThan(1e-12 * Math.sqrt(nx * ny));
  }
});

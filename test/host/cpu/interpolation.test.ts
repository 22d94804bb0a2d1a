import { expect, it } from 'vitest';
import { interpolateFields } from '../../../host/cpu/interpolation.js';
import { ThreadPool } from '../../../host/cpu/threads.js';
import { relativeError } from '../../support/compare.js';
import { randomArray } from '../../support/random.js';

const packet = (xs, ys, [x0, y0], sigma) =>
  Float64Array.from(
    ys.flatMap((y) =>
      xs.flatMap((x) =>
        [Math.cos, Math.sin].map(
          (part) => part(0.3 * x - 0.2 * y) * Math.exp(-((x - x0) ** 2 + (y - y0) ** 2) / (2 * sigma ** 2)),
        ),
      ),
    ),
  );

it.each([
  [100, 71],
  [60, 57],
])('meets a wave packet between and beyond %d × %d nodes', (nx, ny) => {
  const nodes = [nx, ny].map((length) => Array.from({ length }, (_, i) => i));
  const targets = [nx, ny].map((n, axis) => [
    ...randomArray(41, axis).map((u) => n / 2 + 1.2 * n * u ** 3),
    30,
  ]);
  const centre = [nx / 2, ny / 2];
  const [got] = interpolateFields(new ThreadPool(1), [packet(...nodes, centre, 3.7)], nx, ...targets);
  expect(relativeError(got, packet(...targets, centre, 3.7))).toBeLessThan(1e-11);
});

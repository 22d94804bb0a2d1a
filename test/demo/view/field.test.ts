import { expect, test } from 'vitest';
import { readingAt } from '../../../demo/view/field/reading.js';
import { MapCamera } from '../../../demo/view/map-camera.js';
import { OrbitCamera } from '../../../demo/view/orbit-camera.js';
import { scaledUnit } from '../../../demo/view/overlay/colour-bar.js';
import { DEFAULT_DISPLAY } from '../../../demo/view/types.js';
import { OMEGA, phaseAt, planeWave } from './plane-wave.js';

test('readings match a plane wave at 3.5 points a wavelength, out to the corners', () => {
  const result = planeWave();
  for (const x of [-200, -196, -33.3, 45, 195, 200])
    for (const y of [-150, -145, 7.7, 146, 150]) {
      const { elevation, thickness } = readingAt(result, [x, y], DEFAULT_DISPLAY).values;
      const phase = phaseAt(x, y);
      expect(
        Math.hypot(OMEGA * elevation[0] + Math.sin(phase), OMEGA * elevation[1] - Math.cos(phase)),
      ).toBeLessThan(3e-3);
      expect(thickness[0]).toBeCloseTo(5 + Math.exp(-((x - 50) ** 2 + y ** 2) / 3200), 2);
    }
  expect(readingAt(result, [201, 0], DEFAULT_DISPLAY)).toBeUndefined();
  expect(readingAt(result, [3, 4], { ...DEFAULT_DISPLAY, field: 'scattered' }).values.velocity).toEqual([
    0, 0,
  ]);
});

test.each([MapCamera, OrbitCamera])('%o keeps the point under the pointer as it zooms', (Camera) => {
  const camera = new Camera();
  camera.region = { x: [2e6, 2.01e6], y: [-4000, 4000] };
  camera.frame = { left: 30, top: 20, width: 800, height: 600 };
  camera.drag([400, 300], [430, 320]);
  const point = camera.toWorld([500, 280]);
  camera.zoomAt([500, 280], 3);
  expect(camera.zoom).toBe(3);
  expect(camera.toScreen(point)).toEqual([expect.closeTo(500, 3), expect.closeTo(280, 3)]);
});

test('a squared unit takes a power of ten, not a prefix', () => {
  expect(scaledUnit('m/s', 0.03)).toEqual({ name: 'mm/s', size: 1e-3 });
  expect(scaledUnit('m²/s', 0.03).name).toBe('10⁻³ m²/s');
  expect(scaledUnit('m²/s', 2).name).toBe('m²/s');
});

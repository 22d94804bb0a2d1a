import { expect, test } from 'vitest';
import * as model from '../../../demo/model/index.js';
import { plan } from '../../../src/index.js';

const bump = model.galleryScene('ice-bump');
const lastFeature = ({ problem }: model.Scene) => problem.ice.features?.at(-1);

test('the settings read back each edit, and the original stays as it was', () => {
  const original = model.galleryScene('random-12km');
  const copy = structuredClone(original);
  let scene = model.withSeed(model.withDamping(model.withThickness(model.withPeriod(original, 9), 3), 20), 7);
  scene = model.withoutProbe(
    model.withProbe(model.withProbes(model.withSource(scene, [1, 2]), [[3, 4]]), [5, 6]),
    0,
  );
  expect(model.settingsOf(scene)).toMatchObject({
    period: 9,
    thickness: 3,
    damping: 20,
    seed: 7,
    source: [1, 2],
    probes: [[5, 6]],
  });
  expect(model.withForcingKind(scene, 'plane').problem.forcing).toEqual({ type: 'plane', direction: 0 });
  expect(original).toEqual(copy);
  expect(model.needsSolve(original, model.withDisplay(original, { part: 'phase' }))).toBe(false);
  expect(model.needsSolve(original, model.withProbe(original, [0, 1]))).toBe(true);
});

test("thinner ice keeps the spiral's groove from cutting through", () => {
  expect(lastFeature(model.withThickness(model.galleryScene('spiral'), 0.5))?.height).toBe(-0.321);
});

test('a stroke keeps its corners and drops its jitter, and a dab is round', () => {
  const points = Array.from(
    { length: 201 },
    (_, i) => [2 * i - 200, Math.abs(2 * i - 200) + Math.sin((i * Math.PI) / 2)] as const,
  );
  const brush = { sigma: 20, height: 1 };
  expect(lastFeature(model.withStroke(bump, { ...brush, points }))).toEqual({
    ...brush,
    type: 'ridge',
    points: [
      [-200, 200],
      [0, 0],
      [200, 200],
    ],
  });
  expect(lastFeature(model.withStroke(bump, { ...brush, points: [[7, 8]] }))).toEqual({
    ...brush,
    type: 'gaussian',
    x: 7,
    y: 8,
  });
  expect(() => model.withStroke(bump, { points, sigma: 20, height: -5 })).toThrow(/cut through 5 m ice/);
});

test('the grid grows to hold a stroke or a source past its edge, and only then', async () => {
  const stroke = model.withStroke(bump, {
    points: [
      [0, 0],
      [900, -640],
    ],
    ...model.defaultBrush(bump),
  });
  for (const { problem } of [stroke, model.withSource(bump, [-1000, 640])]) {
    await expect(plan(problem)).resolves.toBeDefined();
    await expect(plan({ ...problem, grid: bump.problem.grid })).rejects.toThrow(/edge cuts off/);
  }
  expect(model.withSource(bump, [100, 100]).problem.grid).toEqual(bump.problem.grid);
});

test('undo takes a slider back in one step, and leaves the display', () => {
  const history = new model.History(bump);
  for (const period of [7, 8, 9]) history.push(model.withPeriod(history.scene, period), 'period');
  history.replace(model.withDisplay(history.scene, { view: 'sheet' }));
  expect(history.undo()).toEqual(model.withDisplay(bump, { view: 'sheet' }));
  expect(history.canUndo).toBe(false);
  expect(history.redo().problem.wave).toEqual({ period: 9 });
  history.undo();
  history.push(model.withDamping(history.scene, 1));
  expect(history.canRedo).toBe(false);
});

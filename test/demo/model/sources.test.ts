import { expect, test } from 'vitest';
import {
  gallery,
  linkOf,
  sceneFromLink,
  settingsOf,
  withDepth,
  withDirection,
  withDisplay,
  withForcingKind,
  withStrength,
  withStroke,
  withThickness,
} from '../../../demo/model/index.js';

const { scene } = gallery[0];
const point = { type: 'point', x: 900, y: 0, force: 5 } as const;
const listed = {
  ...scene,
  problem: { ...scene.problem, forcing: [{ direction: 30 }, point], probes: [[1, 2, -3]] },
} as const;

test('the controls change the first of a list of forcings, and keep the rest', () => {
  expect(settingsOf(listed)).toMatchObject({ forcingKind: 'plane', direction: 30 });
  expect(withStrength(withDirection(listed, 45), 0.5).problem.forcing).toEqual([
    { type: 'plane', direction: 45, elevation: 0.5 },
    point,
  ]);
});

test.each(['plane', 'gaussian', 'pressure', 'point'] as const)(
  'a %s source survives a link, with a depth',
  async (kind) => {
    const edited = withDisplay(withDepth(withStrength(withForcingKind(listed, kind), 7), 50), {
      quantity: 'breaking',
    });
    expect(settingsOf(edited)).toMatchObject({ forcingKind: kind, strength: 7, depth: 50 });
    expect(await sceneFromLink((await linkOf(edited)).hash)).toEqual(edited);
  },
);

test("a wave's amplitude is k tanh(kd)/ω times its potential", () => {
  const known = {
    omega: 2,
    wavenumber: [0.02, 0],
    backgroundThickness: 5,
    grid: { x0: 0, y0: 0, nx: 2, ny: 2, spacing: 1 },
  } as const;
  expect(settingsOf(withDepth(listed, 50), known).strength).toBeCloseTo(0.01 * Math.tanh(1), 14);
});

test('painted damping does not scale with the thickness', () => {
  const painted = withStroke(scene, { points: [[0, 0]], sigma: 30, height: 4000, property: 'damping' });
  expect(withThickness(painted, 1).problem.ice.features?.at(-1)).toMatchObject({
    height: 4000,
    property: 'damping',
  });
});

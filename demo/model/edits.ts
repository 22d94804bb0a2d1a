/** Pure edits. Each leaves an ordinary problem, which the command line solves too. */
import type { BackendChoice, Problem } from '../../src/index.js';
import { covering } from './cover.js';
import { extentOf, rounded, settingsOf, type Known, type Settings } from './scene.js';
import type { Display, Point, Resolution, Scene } from './types.js';

/** A new load's σ, as a share of the scene's width. */
const LOAD_WIDTH = 1 / 80;

const changed = (scene: Scene, change: Partial<Problem>): Scene => ({
  ...scene,
  problem: { ...scene.problem, ...change },
});
const withIce = (scene: Scene, change: Problem['ice']): Scene =>
  changed(scene, { ice: { ...scene.problem.ice, ...change } });

export const withPeriod = (scene: Scene, period: number): Scene => changed(scene, { wave: { period } });
export const withDamping = (scene: Scene, damping: number): Scene => withIce(scene, { damping });

/** The features scale with the background, so that thinner ice keeps its shape and no groove cuts through. */
export function withThickness(scene: Scene, thickness: number): Scene {
  const { thickness: before, features } = scene.problem.ice;
  if (!features || !before || !(thickness > 0)) return withIce(scene, { thickness });
  return withIce(scene, {
    thickness,
    features: features.map((each) => ({ ...each, height: rounded((each.height * thickness) / before, 12) })),
  });
}

/** Several random features take consecutive seeds, so that they stay distinct. */
export function withSeed(scene: Scene, seed: number): Scene {
  let next = seed;
  const { features } = scene.problem.ice;
  if (!features) return scene;
  return withIce(scene, {
    features: features.map((each) => (each.type === 'random' ? { ...each, seed: next++ } : each)),
  });
}

/** Makes the forcing a plane wave that travels this way, in degrees. */
export function withDirection(scene: Scene, direction: number): Scene {
  const { forcing } = scene.problem;
  return changed(scene, {
    forcing: { ...(forcing?.type !== 'gaussian' && forcing), type: 'plane', direction },
  });
}

/** Makes the forcing a load at this point. */
export function withSource(scene: Scene, [x, y]: Point, known?: Known): Scene {
  const { problem } = scene;
  const load =
    problem.forcing?.type === 'gaussian'
      ? problem.forcing
      : { type: 'gaussian' as const, sigma: rounded(LOAD_WIDTH * extentOf(problem, known).width, 2) };
  return changed(scene, covering({ ...problem, forcing: { ...load, x, y } }, [[x, y]], load.sigma));
}

/** A new load stands at `place`, by default the scene's centre. */
export function withForcingKind(
  scene: Scene,
  kind: Settings['forcingKind'],
  place?: Point,
  known?: Known,
): Scene {
  if (kind === settingsOf(scene).forcingKind) return scene;
  if (kind === 'plane') return withDirection(scene, 0);
  return withSource(scene, place ?? extentOf(scene.problem, known).centre, known);
}

export const withProbes = (scene: Scene, probes: readonly Point[]): Scene => changed(scene, { probes });
export const withProbe = (scene: Scene, point: Point): Scene =>
  withProbes(scene, [...settingsOf(scene).probes, point]);
export const withoutProbe = (scene: Scene, index: number): Scene =>
  withProbes(
    scene,
    settingsOf(scene).probes.filter((_, at) => at !== index),
  );

export const withResolution = (scene: Scene, resolution: Resolution): Scene => ({ ...scene, resolution });
export const withBackend = (scene: Scene, backend: BackendChoice): Scene => ({ ...scene, backend });
export const withDisplay = (scene: Scene, change: Partial<Display>): Scene => ({
  ...scene,
  display: { ...scene.display, ...change },
});

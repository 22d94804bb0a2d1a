/** Pure edits. Each leaves an ordinary problem, which the command line solves too. */
import type { BackendChoice, Forcing, Problem } from '../../src/index.js';
import type { ProbePoint } from '../../src/problem/types.js';
import { covering } from './cover.js';
import { extentOf, forcingsOf, rounded, settingsOf, type Known, type Settings } from './scene.js';
import type { Display, Point, Resolution, Scene } from './types.js';
import type { WaveKey } from './wave.js';

/** A new load's σ, as a share of the scene's width. */
const LOAD_WIDTH = 1 / 80;
/** A new pressure in Pa, and a new force in N: about ten tonnes. */
const NEW_PRESSURE = 1000;
const NEW_FORCE = 1e5;
/** A new point load stands this share of the way from the corner to the centre, where the ice is still uniform. */
const POINT_INSET = 0.05;
/** A sweep's own probes stand this share of the way from the centre to the edge. */
const PROBE_REACH = 0.9;

const changed = (scene: Scene, change: Partial<Problem>): Scene => ({
  ...scene,
  problem: { ...scene.problem, ...change },
});
const withIce = (scene: Scene, change: Problem['ice']): Scene =>
  changed(scene, { ice: { ...scene.problem.ice, ...change } });

export const withWave = (scene: Scene, key: WaveKey, value: number): Scene =>
  changed(scene, { wave: { [key]: value } });
export const withPeriod = (scene: Scene, period: number): Scene => withWave(scene, 'period', period);
export const withDamping = (scene: Scene, damping: number): Scene => withIce(scene, { damping });
export const withBreakingStrain = (scene: Scene, breakingStrain: number): Scene =>
  withIce(scene, { breakingStrain });

/** No depth is deep water. */
export function withDepth(scene: Scene, depth: number | undefined): Scene {
  const { depth: _before, ...water } = scene.problem.water ?? {};
  return changed(scene, { water: depth === undefined ? water : { ...water, depth } });
}

/** The features of thickness scale with the background, so that thinner ice keeps its shape and no groove cuts through. */
export function withThickness(scene: Scene, thickness: number): Scene {
  const { thickness: before, features } = scene.problem.ice;
  if (!features || !before || !(thickness > 0)) return withIce(scene, { thickness });
  return withIce(scene, {
    thickness,
    features: features.map((each) =>
      (each.property ?? 'thickness') === 'thickness'
        ? { ...each, height: rounded((each.height * thickness) / before, 12) }
        : each,
    ),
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

/** Replaces the forcing, or the first of a list. */
function withForcing(scene: Scene, first: Forcing): Scene {
  const rest = forcingsOf(scene.problem).slice(1);
  return changed(scene, { forcing: rest.length > 0 ? [first, ...rest] : first });
}

/** Makes the forcing a plane wave that travels this way, in degrees. */
export function withDirection(scene: Scene, direction: number): Scene {
  const [forcing] = forcingsOf(scene.problem);
  const wave = forcing.type === undefined || forcing.type === 'plane' ? forcing : {};
  return withForcing(scene, { ...wave, type: 'plane', direction });
}

const loadWidth = ({ problem }: Scene, known?: Known): number =>
  rounded(LOAD_WIDTH * extentOf(problem, known).width, 2);

/** Makes the forcing a load at this point. */
export function withSource(scene: Scene, [x, y]: Point, known?: Known): Scene {
  const [forcing] = forcingsOf(scene.problem);
  if (forcing.type === 'point') return withForcing(scene, { ...forcing, x, y });
  const load =
    forcing.type === 'gaussian' ? forcing : { type: 'gaussian' as const, sigma: loadWidth(scene, known) };
  return changed(scene, covering(withForcing(scene, { ...load, x, y }).problem, [[x, y]], load.sigma));
}

/** A new load stands at `place`: by default the scene's centre, or near its corner for a point load. */
export function withForcingKind(
  scene: Scene,
  kind: Settings['forcingKind'],
  place?: Point,
  known?: Known,
): Scene {
  const { forcingKind, source } = settingsOf(scene);
  if (kind === forcingKind) return scene;
  if (kind === 'plane') return withDirection(scene, 0);
  const { centre, corner } = extentOf(scene.problem, known);
  if (kind === 'point') {
    const [x, y] = place ?? corner.map((at, axis) => Math.round(at + POINT_INSET * (centre[axis] - at)));
    return withForcing(scene, { type: 'point', x, y, force: NEW_FORCE });
  }
  const [forcing] = forcingsOf(scene.problem);
  const sigma = forcing.type === 'gaussian' ? forcing.sigma : loadWidth(scene, known);
  const [x, y] = place ?? source ?? centre;
  const load = {
    type: 'gaussian',
    sigma,
    x,
    y,
    ...(kind === 'pressure' && { pressure: NEW_PRESSURE }),
  } as const;
  return withSource(withForcing(scene, load), [x, y]);
}

/** In the unit of `Settings.strength`. */
export function withStrength(scene: Scene, strength: number): Scene {
  const [forcing] = forcingsOf(scene.problem);
  if (forcing.type === 'custom') return scene;
  if (forcing.type === 'point') return withForcing(scene, { ...forcing, force: strength });
  if (forcing.type === 'gaussian')
    return withForcing(scene, {
      ...forcing,
      [forcing.pressure === undefined ? 'amplitude' : 'pressure']: strength,
    });
  const { amplitude: _amplitude, ...wave } = forcing;
  return withForcing(scene, { ...wave, elevation: strength });
}

export const withProbes = (scene: Scene, probes: readonly ProbePoint[]): Scene => changed(scene, { probes });
export const withProbe = (scene: Scene, point: Point): Scene =>
  withProbes(scene, [...settingsOf(scene).probes, point]);
export const withoutProbe = (scene: Scene, index: number): Scene =>
  withProbes(
    scene,
    settingsOf(scene).probes.filter((_, at) => at !== index),
  );

/** Gives a scene that has no probes two: before the ice and behind it, as the wave travels. */
export function withSomeProbes(scene: Scene, known?: Known): Scene {
  const { probes, direction } = settingsOf(scene);
  if (probes.length > 0) return scene;
  const { centre, corner } = extentOf(scene.problem, known);
  const heading = [Math.cos, Math.sin].map((part) => part((direction * Math.PI) / 180));
  const reach = Math.min(...heading.map((part, axis) => (centre[axis] - corner[axis]) / Math.abs(part)));
  const at = (share: number): Point => {
    // Adding zero turns −0 into 0.
    const [x, y] = heading.map((part, axis) => Math.round(centre[axis] + share * reach * part) + 0);
    return [x, y];
  };
  return withProbes(scene, [at(-PROBE_REACH), at(PROBE_REACH)]);
}

export const withResolution = (scene: Scene, resolution: Resolution): Scene => ({ ...scene, resolution });
export const withBackend = (scene: Scene, backend: BackendChoice): Scene => ({ ...scene, backend });
export const withDisplay = (scene: Scene, change: Partial<Display>): Scene => ({
  ...scene,
  display: { ...scene.display, ...change },
});

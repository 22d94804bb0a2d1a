import type { Forcing, Plan, Problem } from '../../src/index.js';
import type { ProbePoint } from '../../src/problem/types.js';
import type { Display, Point, Scene } from './types.js';
import { omegaOf } from './wave.js';

export const DEFAULT_DISPLAY: Display = { view: 'map', quantity: 'elevation', field: 'total', part: 'real' };

/** What a plan or a result tells that a problem may leave open. */
export type Known = Pick<Plan, 'omega' | 'backgroundThickness' | 'grid'> & Partial<Pick<Plan, 'wavenumber'>>;

/** The values that the controls show. */
export interface Settings {
  /** In s. NaN until known, where the problem gives a wavenumber. */
  readonly period: number;
  /** In m. NaN until known, where a map sets it. */
  readonly thickness: number;
  readonly damping: number;
  /** In m. Deep water has none. */
  readonly depth?: number;
  readonly breakingStrain?: number;
  /** Only random ice has one. */
  readonly seed?: number;
  /** Of a list of forcings, the controls show and change the first. */
  readonly forcingKind: 'plane' | 'gaussian' | 'pressure' | 'point';
  /** A wave's elevation in m, a load's f in Pa/s, a pressure in Pa or a force in N. NaN until known. */
  readonly strength: number;
  readonly direction: number;
  /** Only a load has one. */
  readonly source?: Point;
  readonly probes: readonly ProbePoint[];
}

/** The forcing as a list that is never empty. */
export function forcingsOf({ forcing = {} }: Problem): readonly Forcing[] {
  const parts = [forcing].flat();
  return parts.length > 0 ? parts : [{}];
}

/** Where a load stands. */
export const placeOf = (forcing: Forcing): Point | undefined =>
  forcing.type === 'gaussian' || forcing.type === 'point' ? [forcing.x, forcing.y] : undefined;

export const directionOf = (forcing: Forcing): number => ('direction' in forcing && forcing.direction) || 0;

/** |η| = |k tanh kd| |φ| / ω for a plane wave, in m for each m²/s. */
function elevationPerPotential(depth: number | undefined, known?: Known): number {
  if (!known?.wavenumber) return NaN;
  const [re, im] = known.wavenumber;
  // |tanh(a + ib)|² = (1 − s)/(1 + s), with s = cos 2b / cosh 2a.
  const s = depth === undefined ? 0 : Math.cos(2 * im * depth) / Math.cosh(2 * re * depth);
  return (Math.hypot(re, im) * Math.sqrt((1 - s) / (1 + s))) / known.omega;
}

function sourceOf(problem: Problem, known?: Known): Pick<Settings, 'forcingKind' | 'strength'> {
  const [forcing] = forcingsOf(problem);
  if (forcing.type === 'point') return { forcingKind: 'point', strength: forcing.force };
  if (forcing.type === 'custom') return { forcingKind: 'gaussian', strength: NaN };
  const { amplitude = 1 } = forcing;
  if (forcing.type === 'gaussian')
    return {
      forcingKind: forcing.pressure === undefined ? 'gaussian' : 'pressure',
      strength: forcing.pressure ?? amplitude,
    };
  const strength = forcing.elevation ?? amplitude * elevationPerPotential(problem.water?.depth, known);
  return { forcingKind: 'plane', strength };
}

export function settingsOf({ problem }: Scene, known?: Known): Settings {
  const { wave, ice, water, probes = [] } = problem;
  const [forcing] = forcingsOf(problem);
  const omega = omegaOf(problem) ?? known?.omega ?? NaN;
  return {
    period: wave.period ?? (2 * Math.PI) / omega,
    thickness: ice.thickness ?? known?.backgroundThickness ?? NaN,
    damping: ice.damping ?? 0,
    seed: ice.features?.find((feature) => feature.type === 'random')?.seed,
    depth: water?.depth,
    breakingStrain: ice.breakingStrain,
    ...sourceOf(problem, known),
    direction: directionOf(forcing),
    source: placeOf(forcing),
    probes,
  };
}

/** The centre, the south-west corner and the longer side, in m, of the ground that a scene shows. A guess until its grid is known. */
export function extentOf(
  { grid = {} }: Problem,
  known?: Known,
): { centre: Point; corner: Point; width: number } {
  const { x0, y0, nx, ny, spacing } = known?.grid ?? { x0: -500, y0: -500, nx: 2, ny: 2, spacing: 1000 };
  const { x = [x0, x0 + (nx - 1) * spacing], y = [y0, y0 + (ny - 1) * spacing] } = grid;
  return {
    centre: [(x[0] + x[1]) / 2, (y[0] + y[1]) / 2],
    corner: [x[0], y[0]],
    width: Math.max(x[1] - x[0], y[1] - y[0]),
  };
}

export const rounded = (value: number, digits: number): number => Number(value.toPrecision(digits));

const fileIds = new WeakMap<Blob, number>();
let fileCount = 0;

function idOf(file: Blob): number {
  const id = fileIds.get(file) ?? fileCount++;
  fileIds.set(file, id);
  return id;
}

/** Equal for scenes that one prepared solver can solve. */
export function setupKey({ problem, files, resolution, backend }: Scene): string {
  const { forcing: _forcing, probes: _probes, ...setup } = problem;
  return JSON.stringify([setup, resolution, backend, Object.values(files).map(idOf)]);
}

/** Whether two scenes differ in more than their display. */
export function needsSolve(a: Scene, b: Scene): boolean {
  const key = (scene: Scene): string =>
    JSON.stringify([setupKey(scene), scene.problem.forcing, scene.problem.probes]);
  return key(a) !== key(b);
}

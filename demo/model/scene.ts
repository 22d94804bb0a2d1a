import type { Forcing, Plan, Problem } from '../../src/index.js';
import type { Display, Point, Scene } from './types.js';

export const DEFAULT_DISPLAY: Display = { view: 'map', quantity: 'elevation', field: 'total', part: 'real' };

/** What a plan or a result tells that a problem may leave open. */
export type Known = Pick<Plan, 'omega' | 'backgroundThickness' | 'grid'>;

/** The values that the controls show. */
export interface Settings {
  /** In s. NaN until known, where the problem gives a wavenumber. */
  readonly period: number;
  /** In m. NaN until known, where a map sets it. */
  readonly thickness: number;
  readonly damping: number;
  /** Only random ice has one. */
  readonly seed?: number;
  readonly forcingKind: NonNullable<Forcing['type']>;
  readonly direction: number;
  /** Only a load has one. */
  readonly source?: Point;
  readonly probes: readonly Point[];
}

export function settingsOf({ problem }: Scene, known?: Known): Settings {
  const { wave, ice, forcing = {}, probes = [] } = problem;
  const omega = wave.omega ?? known?.omega ?? NaN;
  return {
    period: wave.period ?? (wave.frequency ? 1 / wave.frequency : (2 * Math.PI) / omega),
    thickness: ice.thickness ?? known?.backgroundThickness ?? NaN,
    damping: ice.damping ?? 0,
    seed: ice.features?.find((feature) => feature.type === 'random')?.seed,
    forcingKind: forcing.type ?? 'plane',
    direction: forcing.type === 'gaussian' ? 0 : (forcing.direction ?? 0),
    source: forcing.type === 'gaussian' ? [forcing.x, forcing.y] : undefined,
    probes,
  };
}

/** The centre and the longer side, in m, of the ground that a scene shows. A guess until its grid is known. */
export function extentOf({ grid = {} }: Problem, known?: Known): { centre: Point; width: number } {
  const { x0, y0, nx, ny, spacing } = known?.grid ?? { x0: -500, y0: -500, nx: 2, ny: 2, spacing: 1000 };
  const { x = [x0, x0 + (nx - 1) * spacing], y = [y0, y0 + (ny - 1) * spacing] } = grid;
  return { centre: [(x[0] + x[1]) / 2, (y[0] + y[1]) / 2], width: Math.max(x[1] - x[0], y[1] - y[0]) };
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

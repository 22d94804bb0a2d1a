import { loadIce, type Ice } from '../ice/ice.js';
import { sourceOf } from '../io/read/bytes.js';
import type { OpenFile, Platform } from '../platform.js';
import { checkProblem, type CheckedProblem, type Problem } from '../problem/schema.js';
import type { Result } from '../result.js';
import { Machine } from './machine.js';
import type { SolveOptions, Solver } from './options.js';
import { Physics } from './physics.js';
import { PreparedSolver } from './prepared.js';
import type { Scene } from './scene.js';
import { variationsOf } from './variations.js';

/** In m. Water under half a wavelength deep slows a wave, and few ice shelves have more than half of this. */
const LONG_WAVELENGTH = 1000;

function depthNotes({ problem, wavenumber }: Physics): string[] {
  const wavelength = (2 * Math.PI) / wavenumber.re;
  if (problem.water.depth !== undefined || wavelength < LONG_WAVELENGTH) return [];
  const kilometres = (length: number): string => `${Number((length / 1000).toPrecision(2))} km`;
  return [
    `The water is taken as infinitely deep, and the wave is ${kilometres(wavelength)} long. If there is under ` +
      `${kilometres(wavelength / 2)} of water below the ice, its depth matters: set water.depth.`,
  ];
}

export function iceOf(
  platform: Platform,
  problem: CheckedProblem,
  { files = {}, directory }: SolveOptions,
): Promise<Ice> {
  const openFile: OpenFile = async (name) =>
    Object.hasOwn(files, name) ? sourceOf(name, files[name]) : platform.openFile(name, directory);
  const wavelengthIn = (thickness: number): number =>
    (2 * Math.PI) / new Physics(problem, thickness).wavenumber.re;
  return loadIce(problem, wavelengthIn, openFile);
}

export function sceneOf(problem: CheckedProblem, loaded: Ice): Scene {
  const physics = new Physics(problem, loaded.background);
  const ice = { ...loaded, notes: [...loaded.notes, ...depthNotes(physics)] };
  return { problem, ice, physics, variations: variationsOf(ice, physics) };
}

/** Checks a problem and loads its ice. */
export async function loadScene(platform: Platform, given: Problem, options: SolveOptions): Promise<Scene> {
  const problem = checkProblem(given);
  return sceneOf(problem, await iceOf(platform, problem, options));
}

export async function prepareOn(
  platform: Platform,
  problem: Problem,
  options: SolveOptions,
): Promise<Solver> {
  const start = performance.now();
  options.signal?.throwIfAborted();
  const scene = await loadScene(platform, problem, options);
  const machine = await Machine.open(platform, options.backend);
  const solver = new PreparedSolver(scene, machine, performance.now() - start, () => {
    machine.dispose();
  });
  try {
    await solver.warmUp(options);
    return solver;
  } catch (error) {
    solver.dispose();
    throw error;
  }
}

export async function solveOn(platform: Platform, problem: Problem, options: SolveOptions): Promise<Result> {
  const solver = await prepareOn(platform, problem, options);
  try {
    return await solver.solve({}, options);
  } finally {
    solver.dispose();
  }
}

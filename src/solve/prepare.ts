import { loadIce } from '../ice/ice.js';
import { sourceOf } from '../io/read/bytes.js';
import type { OpenFile, Platform } from '../platform.js';
import { checkProblem, type Problem } from '../problem/schema.js';
import type { Result } from '../result.js';
import { Machine } from './machine.js';
import type { SolveOptions, Solver } from './options.js';
import { Physics } from './physics.js';
import { PreparedSolver } from './prepared.js';
import type { Scene } from './scene.js';

/** Checks a problem and loads its ice. */
export async function loadScene(platform: Platform, given: Problem, options: SolveOptions): Promise<Scene> {
  const { files = {}, directory } = options;
  const openFile: OpenFile = async (name) =>
    Object.hasOwn(files, name) ? sourceOf(name, files[name]) : platform.openFile(name, directory);
  const problem = checkProblem(given);
  const wavelengthIn = (thickness: number): number =>
    (2 * Math.PI) / new Physics(problem, thickness).wavenumber.re;
  const ice = await loadIce(problem, wavelengthIn, openFile);
  return { problem, ice, physics: new Physics(problem, ice.background) };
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

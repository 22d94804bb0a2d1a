import type { Platform } from '../platform.js';
import type { Problem } from '../problem/schema.js';
import type { Result } from '../result.js';
import { checkCoverage } from './coverage.js';
import { excitationOf } from './excitation.js';
import { chooseGrid } from './grid-choice.js';
import { Machine } from './machine.js';
import type { SolveOptions } from './options.js';
import { loadScene } from './prepare.js';
import { resolvedProblem } from './report.js';

/** How a solve would begin. An automatic grid may still refine, should it miss the accuracy. */
export interface Plan extends Pick<
  Result,
  'grid' | 'backend' | 'device' | 'omega' | 'wavenumber' | 'backgroundThickness' | 'problem'
> {
  /** Whether the back end is WebGPU on an adapter that runs on the CPU. */
  readonly software: boolean;
  /** An estimate, for host and device together. A sparse preconditioner takes more, where there is room. */
  readonly memoryBytes: number;
}

export async function planOn(platform: Platform, given: Problem, options: SolveOptions): Promise<Plan> {
  options.signal?.throwIfAborted();
  const scene = await loadScene(platform, given, options);
  const { problem, ice, physics } = scene;
  const machine = await Machine.open(platform, options.backend);
  try {
    options.signal?.throwIfAborted();
    const { loads } = excitationOf(problem.forcing, physics);
    const { grid } = chooseGrid(scene, loads, machine.pool, (candidate) => {
      machine.checkFits(candidate, problem.solver);
    });
    checkCoverage(scene, loads, grid);
    return {
      grid,
      backend: machine.device ? 'webgpu' : 'cpu',
      device: machine.description,
      software: machine.processor === 'software',
      memoryBytes: machine.neededBytes(grid, problem.solver),
      omega: physics.omega,
      wavenumber: [physics.wavenumber.re, physics.wavenumber.im],
      backgroundThickness: ice.background,
      problem: resolvedProblem(scene, grid),
    };
  } finally {
    machine.dispose();
  }
}

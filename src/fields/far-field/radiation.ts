import type { EnergyWidths, FarField } from '../../result.js';
import { cutShare } from '../../solve/coverage.js';
import type { Run } from '../../solve/report.js';
import { energyWidths } from './energy.js';
import { Pattern } from './pattern.js';

/** Directions come in multiples of this, unless the problem gives their number. */
const WHOLE_DEGREES = 360;
/** A relative error ε in the fields misplaces the power of about this many times ε of the grid's diagonal. */
const ERROR_GAIN = 10;

export interface Radiation {
  readonly energy?: EnergyWidths;
  readonly farField?: FarField;
  readonly warnings: string[];
}

/** Nothing, unless the widths miss their balance by more than the solve's error explains. */
function balanceWarnings({ scene, excitation, answer }: Run, energy: EnergyWidths): string[] {
  const { scattered, absorbed, extinguished, imbalance } = energy;
  const { grid } = answer.solver;
  const gap = Math.abs(scattered + absorbed - extinguished);
  const width = Math.max(grid.spacing * Math.hypot(grid.nx, grid.ny), scattered + Math.abs(absorbed));
  const explains = (error: number): boolean => gap <= ERROR_GAIN * error * width;
  const error = answer.errorEstimate ?? Math.max(scene.problem.solver.accuracy, answer.solution.residual);
  if (explains(error) || explains(cutShare(scene, excitation.loads, grid))) return [];
  return [
    `Energy is out of balance by ${imbalance.toExponential(1)}: the scattered and absorbed widths add up to ` +
      `${(scattered + absorbed).toPrecision(6)} m, and the extinguished width is ${extinguished.toPrecision(6)} m. ` +
      'The estimated error does not explain that, so the fields may be less accurate than it says. Compare with a ' +
      'solve at a finer grid.spacing, on a grid that covers all the varying ice.',
  ];
}

/** Why no wave can be followed to infinity, if none can. */
function obstacle({ scene: { physics }, answer }: Run): string | undefined {
  if (physics.medium.beta.im !== 0)
    return 'waves die away in damped background ice. Set ice.damping to 0, and damp a region with a feature';
  if (physics.wavenumber.re * answer.solver.grid.spacing >= Math.PI)
    return 'the grid has under two nodes a wavelength. Lower grid.spacing';
  return undefined;
}

/** The far-field pattern and, for a single plane wave, the widths and their balance. */
export function radiation(run: Run): Radiation {
  const { scene, machine, excitation, answer } = run;
  const asked = scene.problem.output?.farField;
  const cause = obstacle(run);
  if (cause) return { warnings: asked ? [`There is no far-field pattern: ${cause}.`] : [] };

  const { solver, solution } = answer;
  const pattern = new Pattern(machine.pool, scene.physics, solver.grid, solution.density, excitation.points);
  const farField = pattern.sample(
    asked ?? WHOLE_DEGREES * Math.ceil((2 * pattern.resolution) / WHOLE_DEGREES),
  );
  const energy = excitation.plane && energyWidths(run, pattern, excitation.plane.direction);
  return energy ? { energy, farField, warnings: balanceWarnings(run, energy) } : { farField, warnings: [] };
}

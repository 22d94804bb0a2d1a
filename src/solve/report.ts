import { add, type Complex } from '../../host/math/complex.js';
import { boxOf, type Grid } from '../grid.js';
import type { ComplexPair, Probe, Result } from '../result.js';
import { errorSource, type Answer } from './answer.js';
import { cutShare } from './coverage.js';
import type { Excitation } from './excitation.js';
import type { Machine } from './machine.js';
import type { Scene } from './scene.js';
import {
  coarseGridWarning,
  looseToleranceWarning,
  missedAccuracy,
  roundoffWarning,
  thickPlateWarnings,
  unconvergedWarning,
  unresolvedCause,
} from './warnings.js';

export interface Run {
  /** With the problem as this solve had it. */
  readonly scene: Scene;
  readonly machine: Machine;
  readonly excitation: Excitation;
  readonly answer: Answer;
  readonly warnings: readonly string[];
}

const pair = ({ re, im }: Complex): ComplexPair => [re, im];

function probeAt({ answer, excitation }: Run, x: number, y: number): Probe {
  const [scattered, incident] = [answer.radiated.at(x, y), excitation.incidentAt(x, y)];
  return {
    x,
    y,
    potential: pair(add(scattered.potential, incident.potential)),
    velocity: pair(add(scattered.velocity, incident.velocity)),
    scatteredPotential: pair(scattered.potential),
  };
}

/** The error estimate, which is 1 where nothing is known, and what the user should hear about the answer. */
function assess({ scene, excitation, answer }: Run): { errorEstimate: number; warnings: string[] } {
  const { solver, solution, iterations, errorEstimate } = answer;
  const { accuracy, tolerance } = scene.problem.solver;
  const warnings =
    solution.stopReason === 'converged' ? [] : [unconvergedWarning(solution, iterations, tolerance)];
  const unresolved = unresolvedCause(scene, solver);
  if (unresolved) {
    return {
      errorEstimate: 1,
      warnings: [...warnings, coarseGridWarning(scene, solver.grid.spacing, unresolved)],
    };
  }
  // With no steps left, the estimate could not follow the error through the ice.
  if (solution.stopReason === 'maxIterations') return { errorEstimate: 1, warnings };
  const cut = cutShare(scene, excitation.loads, solver.grid);
  if (errorEstimate === undefined) {
    warnings.push(
      "There is no memory to estimate the grid's error. Compare with a solve at another grid.spacing.",
    );
  } else if (errorEstimate > Math.max(accuracy, cut) && solution.stopReason === 'converged') {
    const warningOf = {
      grid: (cause: string) => coarseGridWarning(scene, solver.grid.spacing, cause),
      iteration: looseToleranceWarning,
      roundoff: roundoffWarning,
    }[errorSource(answer)];
    warnings.push(warningOf(missedAccuracy(errorEstimate, accuracy)));
  }
  return { errorEstimate: Math.max(errorEstimate ?? 1, cut), warnings };
}

/** A scene's problem with its defaults and this grid filled in. */
export function resolvedProblem({ problem, ice }: Scene, grid: Grid): Result['problem'] {
  return structuredClone({ ...problem, ice: ice.resolved, grid: { ...boxOf(grid), spacing: grid.spacing } });
}

/** Everything that the user gets of a solve but its times. */
export function report(run: Run): Omit<Result, 'seconds'> {
  const { problem, ice, physics } = run.scene;
  const { solver, solution, scattered, total } = run.answer;
  const { grid } = solver;
  const { errorEstimate, warnings } = assess(run);
  return {
    converged: solution.stopReason === 'converged',
    stopReason: solution.stopReason,
    iterations: run.answer.iterations,
    residual: solution.residual,
    errorEstimate,
    omega: physics.omega,
    wavenumber: pair(physics.wavenumber),
    backgroundThickness: ice.background,
    backend: run.machine.device ? 'webgpu' : 'cpu',
    device: run.machine.description,
    quadrature: problem.solver.quadrature,
    preconditioner: solver.preconditioning.kind,
    grid: { ...grid },
    probes: problem.probes.map(([x, y]) => probeAt(run, x, y)),
    notes: [...ice.notes],
    warnings: [
      ...ice.warnings,
      ...thickPlateWarnings(run.scene, solver),
      ...run.warnings,
      ...solver.preconditioning.warnings,
      ...warnings,
    ],
    fields: {
      grid: { ...grid },
      thickness: solver.thickness.slice(),
      ...total,
      scatteredPotential: scattered.potential,
      scatteredVelocity: scattered.velocity,
      density: solution.density,
    },
    problem: resolvedProblem(run.scene, grid),
    projection: ice.projection,
  };
}

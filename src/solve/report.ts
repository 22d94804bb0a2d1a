import { radiation } from '../fields/far-field/radiation.js';
import { planSections, planWindow } from '../fields/output-plan.js';
import { findPeak, peakNotes } from '../fields/peak.js';
import { checkPlate } from '../fields/plate-check.js';
import { gridFields, probeAt, windowFields } from '../fields/surface.js';
import { sectionAt } from '../fields/water.js';
import { forcingCaveats } from '../forcing/caveats.js';
import { boxOf, type Grid } from '../grid.js';
import { cloneProblem } from '../problem/clone.js';
import type { Result, Summary } from '../result.js';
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

/** What `output` asks for of the fields. */
function requested(run: Run): Pick<Result, 'window' | 'sections' | 'plateResidual'> {
  const { scene, answer } = run;
  const window = planWindow(scene, answer.solver.grid);
  const sections = planSections(scene, answer.solver.grid);
  return {
    ...(scene.problem.output?.plateResidual && { plateResidual: checkPlate(run) }),
    ...(window && { window: windowFields(run, window) }),
    ...(sections && { sections: sections.map((points) => sectionAt(run, points)) }),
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
  return cloneProblem({ ...problem, ice: ice.resolved, grid: { ...boxOf(grid), spacing: grid.spacing } });
}

/** What a solve says of itself, and its probes: all that needs no field on a whole grid. */
export function verdict(run: Run): Omit<Summary, 'seconds' | 'peak'> {
  const { scene, excitation } = run;
  const { problem, ice, physics } = scene;
  const { solver, solution } = run.answer;
  const grid = { ...solver.grid };
  const assessed = assess(run);
  const warnings = [
    ...ice.warnings,
    ...thickPlateWarnings(scene, solver),
    ...run.warnings,
    ...solver.preconditioning.warnings,
    ...assessed.warnings,
  ];
  const { errorEstimate, ...said } = forcingCaveats(scene, excitation, {
    ...assessed,
    grid,
    notes: ice.notes,
    warnings,
  });
  return {
    converged: solution.stopReason === 'converged',
    stopReason: solution.stopReason,
    iterations: run.answer.iterations,
    residual: solution.residual,
    errorEstimate,
    omega: physics.omega,
    wavenumber: [physics.wavenumber.re, physics.wavenumber.im],
    backgroundThickness: ice.background,
    backend: run.machine.device ? 'webgpu' : 'cpu',
    device: run.machine.description,
    quadrature: problem.solver.quadrature,
    preconditioner: solver.preconditioning.kind,
    grid,
    probes: problem.probes.map(([x, y, z]) => probeAt(run, x, y, z)),
    ...said,
  };
}

/** Everything that the user gets of a solve but its times. */
export function report(run: Run): Omit<Result, 'seconds'> {
  const { notes, warnings, ...summary } = verdict(run);
  const { grid } = summary;
  const fields = gridFields(run);
  const peak = findPeak(run, fields);
  const { warnings: balanceWarnings, ...radiated } = radiation(run);
  return {
    ...summary,
    peak,
    ...(fields.broken && {
      brokenArea: fields.broken.reduce((sum, flag) => sum + flag, 0) * grid.spacing ** 2,
    }),
    ...radiated,
    ...requested(run),
    notes: [...notes, ...peakNotes(run, fields, peak)],
    warnings: [...warnings, ...balanceWarnings],
    fields,
    problem: resolvedProblem(run.scene, grid),
    projection: run.scene.ice.projection,
  };
}

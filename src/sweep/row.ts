import { planWindow } from '../fields/output-plan.js';
import { windowFields } from '../fields/surface.js';
import { report, verdict, type Run } from '../solve/report.js';
import { UNCONVERGED } from '../solve/warnings.js';
import type { Sample } from './study.js';
import type { SweepRow } from './types.js';

/** A row and, for a converged solve of an ensemble or a sea, what its reduction takes. */
export interface Outcome {
  readonly row: SweepRow;
  readonly sample?: Sample;
}

/** Which row it is, and when its work began, in ms. */
export interface Slot extends Pick<SweepRow, 'index' | 'values'> {
  readonly start: number;
}

const secondsSince = (start: number): number => (performance.now() - start) / 1000;

export function failedOutcome({ index, values, start }: Slot, failure: string): Outcome {
  const seconds = secondsSince(start);
  return {
    row: { index, values, converged: false, failure, iterations: 0, probes: [], warnings: [], seconds },
  };
}

/** Computes only the fields that are `wanted`. */
export function outcomeOf(
  { index, values, start }: Slot,
  run: Run & { readonly setupTime: number },
  wanted: { readonly result: boolean; readonly window: boolean },
): Outcome {
  const whole = wanted.result ? report(run) : undefined;
  const { converged, omega, wavenumber, iterations, residual, errorEstimate, probes, warnings } =
    whole ?? verdict(run);
  const grid = wanted.window && converged ? planWindow(run.scene, run.answer.solver.grid) : undefined;
  const window = grid && (whole?.window ?? windowFields(run, grid));
  const failure = warnings.find((warning) => warning.startsWith(UNCONVERGED));
  const total = secondsSince(start);
  const seconds = { setup: run.setupTime / 1000, solve: run.answer.solveTime / 1000, total };
  const row: SweepRow = {
    index,
    values,
    converged,
    ...(!converged && { failure }),
    omega,
    wavenumber,
    iterations,
    residual,
    errorEstimate,
    probes,
    warnings: warnings.filter((warning) => warning !== failure),
    seconds: total,
    ...(whole && { result: { ...whole, seconds } }),
  };
  return { row, sample: window && { row, window, projection: run.scene.ice.projection } };
}

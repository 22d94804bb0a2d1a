import type { ProbePoint } from '../../problem/schema.js';
import { rowCount, valuesAt, type Axis } from '../../sweep/axes.js';
import { problemWith, type Study } from '../../sweep/study.js';

export const movesProbe = ({ key }: Axis): boolean => key.startsWith('probes.');

/** The probes for one combination of the keys that move them. Such keys may also add a probe, or its z. */
function probesAt({ problem, axes }: Study, combination: number): readonly ProbePoint[] {
  return problemWith(problem, valuesAt(axes.filter(movesProbe), combination)).probes ?? [];
}

/** Where they are in the first row. */
export const probesOf = (study: Study): readonly ProbePoint[] => probesAt(study, 0);

/** One coordinate of every probe, for each combination of the keys that move them. The probe runs fastest. */
export function probeCoordinates(study: Study, axis: number): Float64Array {
  const combinations = Array.from({ length: rowCount(study.axes.filter(movesProbe)) }, (_, k) => k);
  return Float64Array.from(
    combinations.flatMap((k) => probesAt(study, k).map((probe) => probe.at(axis) ?? 0)),
  );
}

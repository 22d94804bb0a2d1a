import type { StudyResult } from '../../../src/io/write/study-formats.js';
import type { Probe } from '../../../src/result.js';
import { axesOf, rowCount, valuesAt } from '../../../src/sweep/axes.js';
import type { Maps, Study } from '../../../src/sweep/study.js';
import type { SweepRow, Vary } from '../../../src/sweep/types.js';

type Values = SweepRow['values'];

/** Every row converged. Each field at a probe is a different multiple of `size`, which is the potential's magnitude. */
export function sampleSweep(vary: Vary, probes: number[][], size: (values: Values, probe: number) => number) {
  const problem = { wave: { omega: 1 }, ice: { thickness: 2 }, probes } as unknown as Study['problem'];
  const study: Study = { kind: 'sweep', problem, axes: axesOf(vary) };
  const rows = Array.from({ length: rowCount(study.axes) }, (_, index): SweepRow => {
    const values = valuesAt(study.axes, index);
    const probeOf = (s: number) =>
      ({
        potential: [0.6 * s, 0.8 * s],
        velocity: [2 * s, 3 * s],
        scatteredPotential: [0.3 * s, -0.4 * s],
        elevation: [4 * s, 5 * s],
        strain: 6 * s,
        stress: 7 * s,
      }) as unknown as Probe;
    return {
      index,
      values,
      converged: true,
      omega: 1,
      wavenumber: [0.02, 1e-5],
      iterations: 10 + index,
      residual: 1e-9,
      errorEstimate: 1e-6,
      probes: probes.map((_, probe) => probeOf(size(values, probe))),
      warnings: [],
      seconds: 1,
    };
  });
  return { study, rows };
}

export function failed({ index, values }: SweepRow): SweepRow {
  const failure = 'The grid is too "coarse" for α.';
  return { index, values, converged: false, failure, iterations: 0, probes: [], warnings: [], seconds: 0 };
}

export const stalled = (row: SweepRow): SweepRow => ({
  ...row,
  converged: false,
  residual: 0.5,
  failure: 'Stalled.',
});

/** Three members, with a ramp and a layer with a gap at its south-west node. */
export function sampleEnsemble(changes: Partial<Maps> = {}): Required<StudyResult> {
  const { study, rows } = sampleSweep({ 'ice.features.0.seed': '1:3:3' }, [[2582250, -621750]], () => 1);
  const grid = { nx: 4, ny: 3, x0: 2582000, y0: -622000, spacing: 250 };
  const ramp = Float64Array.from({ length: 12 }, (_, n) => n);
  const maps: Maps = {
    title: 'An ensemble',
    grid,
    layers: [
      { name: 'mean_intensity', description: 'mean', units: 'm4 s-2', values: ramp, atProbes: [5] },
      {
        name: 'scintillation',
        description: 'Scintillation',
        units: '1',
        values: ramp.map((n) => n / n),
        atProbes: [1],
      },
    ],
    summary: { members: 3 },
    warnings: ['Few members.'],
    projection: { epsg: 3031 },
    ...changes,
  };
  return { study: { ...study, kind: 'ensemble', settings: { seeds: 3 } }, rows, maps };
}

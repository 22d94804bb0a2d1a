// What the files of a sweep, an ensemble and a sea hold.
import type { Probe } from '../../result.js';
import { rowCount, type Axis } from '../../sweep/axes.js';
import type { Layer, Maps, Study } from '../../sweep/study.js';
import type { SweepRow } from '../../sweep/types.js';
import { mapBlock, type Block, type Contents, type Coordinate } from './blocks.js';
import { quantityOf } from './key-quantities.js';
import { rowVariables } from './row-variables.js';
import { movesProbe, probeCoordinates, probesOf } from './study-probes.js';
import { NAN_FILL, PHASE_COMMENT, type Variable } from './variables.js';

/** The name in files, the probe's key, the units and the description. */
const AT_PROBES = [
  ['potential', 'potential', 'm2 s-1', 'velocity potential'],
  ['velocity', 'velocity', 'm s-1', 'vertical velocity'],
  ['scattered', 'scatteredPotential', 'm2 s-1', 'scattered velocity potential'],
  ['elevation', 'elevation', 'm', 'upward displacement of the ice'],
  ['strain', 'strain', '1', 'greatest principal surface strain over a cycle'],
  ['stress', 'stress', 'Pa', 'greatest principal surface stress over a cycle'],
] as const satisfies readonly (readonly [string, keyof Probe, string, string])[];

const POSITIONS = ['x coordinate', 'y coordinate', 'height above the underside of the ice'].map(
  (words, axis) => ({ name: `probe_${'xyz'[axis]}`, units: 'm', description: `probe's ${words}` }),
);
const AT_POSITIONS = { ...NAN_FILL, coordinates: POSITIONS.map(({ name }) => name).join(' ') };

const isComplex = (key: keyof Probe): boolean => key !== 'strain' && key !== 'stress';

/** Of the variables at a sweep's probes. */
export function probeBytes(study: Study): number {
  const each = AT_PROBES.reduce((bytes, [, key]) => bytes + (isComplex(key) ? 16 : 8), 0);
  return each * rowCount(study.axes) * probesOf(study).length;
}

function keyCoordinate({ problem }: Study, { key, values }: Axis): Coordinate {
  const { name, units } = quantityOf(key, problem);
  return { name: key, units, description: name, values: Float64Array.from(values) };
}

/** The probes' places, then `variables` on those axes and the probe. Nothing where there are no probes. */
function probeBlocks(study: Study, axes: readonly Coordinate[], variables: readonly Variable[]): Block[] {
  const values = Int32Array.from(probesOf(study).keys());
  if (values.length === 0) return [];
  const probe = { name: 'probe', units: '1', description: 'number of the probe, from 0', values };
  return [
    {
      axes: [...study.axes.filter(movesProbe).map((axis) => keyCoordinate(study, axis)), probe],
      variables: POSITIONS.map((position, axis) => ({
        ...position,
        complex: false,
        values: () => probeCoordinates(study, axis),
      })),
    },
    { axes: [...axes, probe], variables: variables.map((each) => ({ ...each, attributes: AT_POSITIONS })) },
  ];
}

function studyRecord(
  { kind, problem, axes, settings }: Study,
  rows: readonly SweepRow[],
): Record<string, string> {
  const failed = rows.filter(({ converged }) => !converged);
  return {
    flexwave_study: kind,
    problem: JSON.stringify(problem),
    varied: JSON.stringify(Object.fromEntries(axes.map(({ key, values }) => [key, values]))),
    ...(settings && { settings: JSON.stringify(settings) }),
    failures: JSON.stringify(
      failed.map(({ index, values, failure }) => ({ index, values, message: failure })),
    ),
  };
}

/** The rows on the varied keys, in the order asked for. Only a converged row has values at the probes. */
export function sweepContents(study: Study, rows: readonly SweepRow[]): Contents {
  const axes = study.axes.map((axis) => keyCoordinate(study, axis));
  const [count, probeCount] = [rowCount(study.axes), probesOf(study).length];
  const atProbes = AT_PROBES.map(([name, key, units, description]): Variable => {
    const complex = isComplex(key);
    const stride = probeCount * (complex ? 2 : 1);
    const values = (): Float64Array => {
      const all = new Float64Array(count * stride).fill(NaN);
      for (const { index, converged, probes } of rows)
        if (converged)
          all.set(
            probes.flatMap((probe) => probe[key]),
            index * stride,
          );
      return all;
    };
    return { name, units, description, complex, values };
  });
  const warnings = rows.flatMap(({ index, values, warnings }) =>
    warnings.map((message) => ({ index, values, message })),
  );
  return {
    title: `Flexural-gravity waves in floating ice: a sweep of ${axes.map(({ name }) => name).join(', ')}`,
    record: { comment: PHASE_COMMENT, ...studyRecord(study, rows), warnings: JSON.stringify(warnings) },
    blocks: [{ axes, variables: rowVariables(rows, count) }, ...probeBlocks(study, axes, atProbes)],
  };
}

/** The layers on their grid, and as `probe_NAME` at the probes. */
export function mapsContents(study: Study, rows: readonly SweepRow[], maps: Maps): Contents {
  const { title, grid, layers, summary, warnings, projection } = maps;
  const variable = ({ name, units, description }: Layer, prefix: string, values: Float64Array): Variable => ({
    name: prefix + name,
    units,
    description,
    complex: false,
    values: () => values,
    attributes: NAN_FILL,
  });
  const onGrid = layers.map((layer) => variable(layer, '', layer.values));
  const atProbes = layers.map((layer) => variable(layer, 'probe_', Float64Array.from(layer.atProbes)));
  return {
    title,
    record: {
      ...studyRecord(study, rows),
      ...(study.weights && { weights: JSON.stringify(study.weights) }),
      summary: JSON.stringify(summary),
      warnings: JSON.stringify(warnings),
    },
    blocks: [mapBlock(grid, onGrid), ...probeBlocks(study, [], atProbes)],
    projection,
  };
}

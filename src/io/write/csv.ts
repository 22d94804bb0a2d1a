import type { ComplexPair, Probe, Result } from '../../result.js';

type Columns = Readonly<Record<string, (probe: Probe, result: Result) => number | boolean>>;

function parts(name: string, value: (probe: Probe) => ComplexPair): Columns {
  return { [`${name}_re`]: (probe) => value(probe)[0], [`${name}_im`]: (probe) => value(probe)[1] };
}

const COLUMNS: Columns = {
  x: ({ x }) => x,
  y: ({ y }) => y,
  z: ({ z = 0 }) => z,
  ...parts('potential', ({ potential }) => potential),
  ...parts('velocity', ({ velocity }) => velocity),
  ...parts('scattered_potential', ({ scatteredPotential }) => scatteredPotential),
  amplitude: ({ velocity }, { omega }) => Math.hypot(...velocity) / omega,
  ...parts('elevation', ({ elevation }) => elevation),
  ...parts('slope_x', ({ slope }) => slope.x),
  ...parts('slope_y', ({ slope }) => slope.y),
  ...parts('acceleration', ({ acceleration }) => acceleration),
  ...parts('pressure', ({ pressure }) => pressure),
  ...parts('moment_xx', ({ moments }) => moments.xx),
  ...parts('moment_yy', ({ moments }) => moments.yy),
  ...parts('moment_xy', ({ moments }) => moments.xy),
  strain: ({ strain }) => strain,
  stress: ({ stress }) => stress,
  error_estimate: (_, { errorEstimate }) => errorEstimate,
  converged: (_, { converged }) => converged,
};

/** The probes, one a row. No cell holds a user's text, so a spreadsheet finds no formula to run. */
export function encodeCsv(result: Result): Uint8Array {
  const rows = result.probes.map((probe) => Object.values(COLUMNS).map((cell) => cell(probe, result)));
  return new TextEncoder().encode(
    [Object.keys(COLUMNS), ...rows].map((row) => `${row.join(',')}\n`).join(''),
  );
}

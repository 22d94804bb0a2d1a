import type { Probe, Result } from '../../result.js';

const COLUMNS: Readonly<Record<string, (probe: Probe, result: Result) => number | boolean>> = {
  x: ({ x }) => x,
  y: ({ y }) => y,
  potential_re: ({ potential }) => potential[0],
  potential_im: ({ potential }) => potential[1],
  velocity_re: ({ velocity }) => velocity[0],
  velocity_im: ({ velocity }) => velocity[1],
  scattered_potential_re: ({ scatteredPotential }) => scatteredPotential[0],
  scattered_potential_im: ({ scatteredPotential }) => scatteredPotential[1],
  amplitude: ({ velocity }, { omega }) => Math.hypot(...velocity) / omega,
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

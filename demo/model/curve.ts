/** A sweep's rows, and how they stand to the scene in hand. */
import { scaleLinear } from 'd3-scale';
import type { Probe, SweepRow } from '../../src/index.js';
import { sweepCsv } from '../../src/io/write/sweep-csv.js';
import { settingsOf, setupKey } from './scene.js';
import type { SweepRange } from './sweep-range.js';
import type { Display, Scene } from './types.js';
import { omegaOf } from './wave.js';

/** The time left goes by so many of the latest rows, since the cost drifts along a sweep. */
const RECENT_ROWS = 8;
/** The page gets a turn after a CSV's lines have taken this long, in ms. */
const LONGEST_SPELL = 20;

export interface Curve extends SweepRange {
  readonly scene: Scene;
  /** Those of the first values, in order. */
  readonly rows: readonly SweepRow[];
}

/** Equal for scenes that have the same field at every wave. */
export function subjectOf(scene: Scene): string {
  const { ice, water, grid, solver, forcing } = scene.problem;
  const problem = { wave: {}, ice: { ...ice, breakingStrain: undefined }, water, grid, solver };
  return JSON.stringify([setupKey({ ...scene, problem }), forcing]);
}

/** For each of the scene's probes, its place in the curve's rows. One pinned since the sweep began has none. */
export function columnsOf(curve: Curve, scene: Scene): (number | undefined)[] {
  const columns = new Map(settingsOf(curve.scene).probes.map((probe, column) => [String(probe), column]));
  return settingsOf(scene).probes.map((probe) => columns.get(String(probe)));
}

/** |φ|, in m²/s. */
export const magnitudeOf = (probe: Probe, field: Display['field']): number =>
  Math.hypot(...(field === 'total' ? probe.potential : probe.scatteredPotential));

/** The scene's wave, in the curve's unit. `solvedOmega` serves where the scene gives a wavenumber. */
export function waveOn({ key, values, rows }: Curve, { problem }: Scene, solvedOmega?: number): number {
  const given = problem.wave[key];
  if (given !== undefined) return given;
  const omega = omegaOf(problem) ?? solvedOmega ?? NaN;
  if (key !== 'wavenumber')
    return { omega, period: (2 * Math.PI) / omega, frequency: omega / (2 * Math.PI) }[key];
  // The rows sample the dispersion relation.
  const solved = rows.filter((row) => row.omega !== undefined);
  if (solved.length < 2) return NaN;
  return scaleLinear(
    solved.map((row) => row.omega ?? NaN),
    solved.map(({ index }) => values[index]),
  )(omega);
}

/** None until a row has been timed. */
export function secondsLeft({ values, rows }: Curve): number | undefined {
  const recent = rows.filter(({ seconds }) => seconds > 0).slice(-RECENT_ROWS);
  if (recent.length === 0) return undefined;
  return ((values.length - rows.length) * recent.reduce((sum, row) => sum + row.seconds, 0)) / recent.length;
}

/** As `flexwave sweep` writes it, for those of the scene's probes that were swept. */
export async function csvOf(curve: Curve, scene: Scene): Promise<Blob> {
  const columns = columnsOf(curve, scene).filter((column) => column !== undefined);
  const kept = <T>(all: readonly T[]): T[] => (all.length > 0 ? columns.map((column) => all[column]) : []);
  const { header, line } = sweepCsv({
    kind: 'sweep',
    problem: { ...scene.problem, probes: kept(settingsOf(curve.scene).probes) },
    axes: [{ key: `wave.${curve.key}`, values: curve.values }],
  });
  const lines = [header];
  let rested = performance.now();
  for (const row of curve.rows) {
    lines.push(line({ ...row, probes: kept(row.probes) }));
    if (performance.now() - rested < LONGEST_SPELL) continue;
    await new Promise((resolve) => setTimeout(resolve));
    rested = performance.now();
  }
  return new Blob(lines, { type: 'text/csv' });
}

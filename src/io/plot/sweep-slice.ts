// The part of a sweep that a picture can show: at most two keys, each in ascending order.
import { placesOf, rowCount, type Axis } from '../../sweep/axes.js';
import type { Study } from '../../sweep/study.js';
import type { SweepRow } from '../../sweep/types.js';
import { quantityOf } from '../write/key-quantities.js';
import { withUnits } from './numbers.js';

export interface ShownKey {
  readonly name: string;
  /** The name, with the unit. */
  readonly title: string;
  /** Ascending. */
  readonly values: readonly number[];
  /** Whether its values are mere labels, as seeds are. */
  readonly discrete: boolean;
  readonly logarithmic: boolean;
}

export interface Slice {
  /** The key with the most values, seeds last. */
  readonly first: ShownKey;
  readonly second?: ShownKey;
  /** The other keys, which stay at the first of their values. */
  readonly held: readonly Axis[];
  /** By the second key, then the first. Rows that are not yet solved are missing. */
  readonly rows: readonly (readonly (SweepRow | undefined)[])[];
}

/** A key gets a logarithmic axis when it spans over this ratio, with half its values in the lowest quarter. */
const LOGARITHMIC_FROM = 30;

const isSeed = ({ key }: Axis): boolean => key.endsWith('.seed');

function shown(study: Study, axis: Axis): ShownKey {
  const values = axis.values.toSorted((a, b) => a - b);
  const [least, median, greatest] = [0, 0.5, 1].map((at) => values[Math.floor(at * (values.length - 1))]);
  const { name, units } = quantityOf(axis.key, study.problem);
  const discrete = isSeed(axis);
  const crowded = least > 0 && greatest > LOGARITHMIC_FROM * least && median < least + (greatest - least) / 4;
  return { name, title: withUnits(name, units), values, discrete, logarithmic: crowded && !discrete };
}

export function sliceOf(study: Study, rows: readonly SweepRow[]): Slice {
  const { axes } = study;
  const worth = (axis: Axis): number => Math.min(axis.values.length, isSeed(axis) ? 1.5 : Infinity);
  const ranked = axes.toSorted((a, b) => worth(b) - worth(a));
  const drawn = ranked.filter((axis, rank) => rank === 0 || (rank === 1 && axis.values.length > 1));
  const keys = drawn.map((axis) => shown(study, axis));
  const ranks = keys.map(({ values }) => new Map(values.map((value, rank) => [value, rank])));
  const table = Array.from({ length: rowCount(drawn.slice(1)) }, () =>
    Array.from<SweepRow | undefined>({ length: keys[0].values.length }),
  );
  for (const row of rows) {
    if (placesOf(axes, row.index).some((place, k) => place > 0 && !drawn.includes(axes[k]))) continue;
    const [i = 0, j = 0] = drawn.map(({ key }, k) => ranks[k].get(row.values[key]));
    table[j][i] = row;
  }
  return { first: keys[0], second: keys.at(1), held: ranked.slice(drawn.length), rows: table };
}

/** The fields whose magnitudes are plotted. */
export const MAGNITUDES = [
  { field: 'potential', name: 'Total' },
  { field: 'scatteredPotential', name: 'Scattered' },
] as const;

export type Magnitude = (typeof MAGNITUDES)[number];

/** NaN where there is no converged answer. */
export function magnitudesOf(rows: Slice['rows'][number], probe: number, { field }: Magnitude): number[] {
  return rows.map((row) => (row?.converged ? Math.hypot(...row.probes[probe][field]) : NaN));
}

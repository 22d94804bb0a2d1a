// The variables that have one value for each row of a sweep.
import type { SweepRow } from '../../sweep/types.js';
import { NAN_FILL, type Attributes, type Variable } from './variables.js';

const STATUSES = ['converged', 'not_converged', 'failed', 'not_solved'] as const;
const INTEGER_FILL = -1;

type Column = readonly [
  name: string,
  units: string,
  description: string,
  of: (row: SweepRow) => number | undefined,
];

const REAL_COLUMNS: readonly Column[] = [
  ['omega', 'rad s-1', 'angular frequency', ({ omega }) => omega],
  ['wavenumber', 'rad m-1', 'wavenumber in the background ice, real part', (row) => row.wavenumber?.[0]],
  ['attenuation', 'm-1', 'wavenumber in the background ice, imaginary part', (row) => row.wavenumber?.[1]],
  ['residual', '1', 'relative residual of the integral equation', ({ residual }) => residual],
  ['error_estimate', '1', 'estimated relative error of the fields', ({ errorEstimate }) => errorEstimate],
];

/** A row without a residual has no answer at all. */
function statusOf({ converged, residual }: SweepRow): number {
  if (converged) return STATUSES.indexOf('converged');
  return STATUSES.indexOf(residual === undefined ? 'failed' : 'not_converged');
}

const flags = (meanings: readonly string[]): Attributes => ({
  flag_values: Int32Array.from(meanings.keys()),
  flag_meanings: meanings.join(' '),
});

/** `rows` are any of the sweep's `count`. */
export function rowVariables(rows: readonly SweepRow[], count: number): Variable[] {
  /** `fill` stands where there is no value. A whole number makes the variable int32. */
  const variable = (
    [name, units, description, of]: Column,
    fill: number,
    attributes: Attributes,
  ): Variable => ({
    name,
    units,
    description,
    complex: false,
    attributes,
    values(): Float64Array | Int32Array {
      const values = (Number.isInteger(fill) ? new Int32Array(count) : new Float64Array(count)).fill(fill);
      for (const row of rows) values[row.index] = of(row) ?? fill;
      return values;
    },
  });
  const filled = { _FillValue: Int32Array.of(INTEGER_FILL) };
  return [
    variable(
      ['status', '', 'outcome of the solve', statusOf],
      STATUSES.indexOf('not_solved'),
      flags(STATUSES),
    ),
    variable(['converged', '', 'whether the solve converged', (row) => Number(row.converged)], INTEGER_FILL, {
      ...filled,
      ...flags(['no', 'yes']),
    }),
    variable(['iterations', '1', 'Krylov steps', (row) => row.iterations], INTEGER_FILL, filled),
    ...REAL_COLUMNS.map((column) => variable(column, NaN, NAN_FILL)),
  ];
}

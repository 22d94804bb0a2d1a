// A study's rows as CSV.
import type { ComplexPair, Probe } from '../../result.js';
import type { Study } from '../../sweep/study.js';
import type { SweepRow } from '../../sweep/types.js';
import { probesOf } from './study-probes.js';

type Cell = number | boolean | string | undefined;
type Column = readonly [name: string, cell: (row: SweepRow) => Cell];

export interface SweepCsv {
  /** These end in a newline, and hold no other. */
  readonly header: string;
  readonly line: (row: SweepRow) => string;
}

const FIELDS: Readonly<Record<string, (probe: Probe) => ComplexPair>> = {
  potential: ({ potential }) => potential,
  velocity: ({ velocity }) => velocity,
  scattered: ({ scatteredPotential }) => scatteredPotential,
};

/** A row's failure and warnings, each once. */
export const messagesOf = ({ failure, warnings }: SweepRow): string[] => [
  ...new Set(failure === undefined ? warnings : [failure, ...warnings]),
];

/** On one line, and never a formula, even to a spreadsheet that splits at semicolons. */
function textCell(text: string): string {
  const safe = text
    .replace(/[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]+/gu, ' ')
    .trim()
    .replace(/(^|;)(?=[\s"]*[=+\-@])/g, "$1'");
  return /[",;#]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

function spell(cell: Cell): string {
  if (typeof cell === 'string') return textCell(cell);
  return cell === undefined || Number.isNaN(cell) ? '' : String(cell);
}

export function sweepCsv(study: Study): SweepCsv {
  const probes = [...probesOf(study).keys()];
  const atProbe = (name: string, i: number, value: (probe: Probe) => number): Column => [
    name,
    (row) => (i < row.probes.length ? value(row.probes[i]) : undefined),
  ];
  const columns: Column[] = [
    ...study.axes.map(({ key }): Column => [key, ({ values }) => values[key]]),
    ['wavenumber', ({ wavenumber }) => wavenumber?.[0]],
    ['converged', ({ converged }) => converged],
    ['iterations', ({ iterations }) => iterations],
    ['residual', ({ residual }) => residual],
    ...probes.flatMap((i) =>
      Object.entries(FIELDS).flatMap(([name, field]) => [
        atProbe(`${name}_${i}_re`, i, (probe) => field(probe)[0]),
        atProbe(`${name}_${i}_im`, i, (probe) => field(probe)[1]),
      ]),
    ),
    ['error_estimate', ({ errorEstimate }) => errorEstimate],
    ['wavenumber_im', ({ wavenumber }) => wavenumber?.[1]],
    ...probes.map((i) => atProbe(`strain_${i}`, i, ({ strain }) => strain)),
    ['message', (row) => messagesOf(row).join(' ')],
  ];
  const lineOf = (cells: Cell[]): string => `${cells.map(spell).join(',')}\n`;
  return {
    header: lineOf(columns.map(([name]) => name)),
    line: (row) => lineOf(columns.map(([, cell]) => cell(row))),
  };
}

/** Rows as text, for the terminal and the page alike. */
import type { Label, Machine, Passed, Row } from './report.js';

export const threeDigits = (value: number): string => String(Number(value.toPrecision(3)));

function duration(seconds: number): string {
  if (seconds >= 1) return `${threeDigits(seconds)} s`;
  return seconds >= 1e-3 ? `${threeDigits(1e3 * seconds)} ms` : `${threeDigits(1e6 * seconds)} µs`;
}

const mebibytes = (bytes: number): string => `${threeDigits(bytes / 2 ** 20)} MiB`;

const shown = (value: number | undefined, show: (value: number) => string): string =>
  value === undefined ? '' : show(value);

export interface Column {
  readonly title: string;
  readonly cell: (row: Passed) => string;
}

export const SHARE_COLUMN: Column = {
  title: 'Of copy',
  cell: (row) => shown(row.copyShare, (share) => `${(100 * share).toFixed(share < 0.1 ? 1 : 0)}%`),
};

const COLUMNS: readonly Column[] = [
  { title: 'Grid', cell: (row) => row.solve?.grid ?? '' },
  { title: 'Iterations', cell: (row) => shown(row.solve?.iterations, String) },
  { title: 'Preconditioner', cell: (row) => row.solve?.preconditioner ?? '' },
  { title: 'Set-up', cell: (row) => shown(row.solve?.setupSeconds, duration) },
  { title: 'Wall time', cell: (row) => duration(row.seconds) },
  { title: 'Device time', cell: (row) => shown(row.deviceSeconds, duration) },
  { title: 'Peak memory', cell: (row) => shown(row.peakBytes, mebibytes) },
  { title: 'GFLOP/s', cell: (row) => shown(row.gigaflops, threeDigits) },
  { title: 'Moved', cell: (row) => shown(row.bytes, mebibytes) },
  { title: 'GB/s', cell: (row) => shown(row.bytesPerSecond, (rate) => threeDigits(rate / 1e9)) },
  SHARE_COLUMN,
  { title: 'Error', cell: (row) => (row.error === 0 ? '0' : row.error.toExponential(1)) },
];

/** The columns that some row fills. */
export const columnsOf = (rows: readonly Row[]): Column[] =>
  COLUMNS.filter(({ cell }) => rows.some((row) => row.status === 'passed' && cell(row)));

export const LABEL_TITLES = ['What', 'On'];

export const labelCells = ({ name, size, backend }: Label): string[] => [
  size ? `${size}² ${name}` : name,
  backend === 'webgpu' ? 'WebGPU' : 'CPU',
];

export const describeLabel = (label: Label): string => labelCells(label).join(' on ');

export function describeAdapter({ adapter, adapterFault }: Machine): string {
  if (!adapter) return adapterFault ?? 'not used';
  return adapter.software ? `${adapter.name} [SOFTWARE: it runs on the CPU]` : adapter.name;
}

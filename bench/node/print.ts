import { table } from '../../src/cli/table.js';
import {
  columnsOf,
  describeAdapter,
  describeLabel,
  LABEL_TITLES,
  labelCells,
  threeDigits,
} from '../format.js';
import type { Report, Row, Run, Verdict } from '../report.js';

function suiteText(suite: string, rows: readonly Row[]): string {
  const columns = columnsOf(rows);
  const cells = (row: Row): string[] =>
    row.status === 'passed' ? columns.map(({ cell }) => cell(row)) : [row.status.toUpperCase()];
  const lines = table([
    [...LABEL_TITLES, ...columns.map(({ title }) => title)],
    ...rows.map((row) => [...labelCells(row), ...cells(row)]),
  ]);
  const reasons = rows.flatMap((row) =>
    row.status === 'passed' ? [] : `  ${describeLabel(row)}: ${row.reason}`,
  );
  return [`[${suite}]`, lines, ...reasons].join('\n');
}

export function runText({ machine, rows }: Run): string {
  const heading = table([
    ['Runtime', machine.runtime],
    ['Threads', String(machine.threads)],
    ['Adapter', describeAdapter(machine)],
  ]);
  const suites = [...new Set(rows.map(({ suite }) => suite))];
  return [
    heading,
    ...suites.map((suite) =>
      suiteText(
        suite,
        rows.filter((row) => row.suite === suite),
      ),
    ),
  ].join('\n\n');
}

export function verdictText(verdicts: readonly Verdict[]): string {
  return table([
    ['Target', 'Quantity', 'Measured', 'Goal', 'Verdict'],
    ...verdicts.map(({ target, quantity, value, goal, status }) => [
      target,
      quantity,
      value === undefined ? '' : threeDigits(value),
      goal,
      status,
    ]),
  ]);
}

/** 1 where a check failed or nothing was measured, 3 where a target was not met, else 0. */
export function exitStatusOf({ runs, verdicts }: Pick<Report, 'runs' | 'verdicts'>): number {
  const statuses = runs.flatMap(({ rows }) => rows.map(({ status }) => status));
  if (statuses.includes('failed') || !statuses.includes('passed')) return 1;
  return verdicts.every(({ status }) => status === 'met') ? 0 : 3;
}

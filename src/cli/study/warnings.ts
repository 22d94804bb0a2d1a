// The rows' failures and warnings, each kind told once.
import { messagesOf } from '../../io/write/sweep-csv.js';
import type { SweepRow } from '../../sweep/types.js';

/** Messages that differ only in their numbers. */
export interface WarningGroup {
  readonly failure: boolean;
  /** Of its first row. */
  readonly message: string;
  readonly values: SweepRow['values'];
  /** The count of rows that have it. */
  rows: number;
}

/** A number, with any unit whose prefix goes with its size. */
const NUMBER = /[-−+]?\d[\d,]*(\.\d+)?(e[-+]?\d+)?( (k?m²?|[kMG]?(Pa|i?B))(?!\w))?/g;

export const describeValues = (values: SweepRow['values']): string =>
  Object.entries(values)
    .map(([key, value]) => `${key} = ${value}`)
    .join(', ');

function kindsOf(row: SweepRow): Map<string, WarningGroup> {
  return new Map(
    messagesOf(row).map((message) => {
      const failure = message === row.failure;
      return [
        `${failure} ${message.replace(NUMBER, '#')}`,
        { failure, message, values: row.values, rows: 0 },
      ];
    }),
  );
}

export function groupWarnings(rows: readonly SweepRow[]): Map<string, WarningGroup> {
  const groups = new Map<string, WarningGroup>();
  for (const row of rows) {
    for (const [kind, first] of kindsOf(row)) {
      const group = groups.get(kind) ?? first;
      group.rows++;
      groups.set(kind, group);
    }
  }
  return groups;
}

export class RowWarnings {
  private readonly told = new Set<string>();

  constructor(private readonly say: (line: string) => void) {}

  /** Tells a warning unless it has been told. */
  once(warning: string, kind = warning, label = 'warning'): void {
    if (!this.told.has(kind)) this.say(`${label}: ${warning}`);
    this.told.add(kind);
  }

  /** Tells what is new in a row that has just been solved. */
  hear(row: SweepRow): void {
    for (const [kind, group] of kindsOf(row)) this.tell(kind, group);
  }

  /** Tells what only the rows of earlier runs had. */
  close(rows: readonly SweepRow[]): void {
    for (const [kind, group] of groupWarnings(rows)) this.tell(kind, group);
  }

  private tell(kind: string, { failure, message, values }: WarningGroup): void {
    this.once(`At ${describeValues(values)}: ${message}`, kind, failure ? 'failed' : 'warning');
  }
}

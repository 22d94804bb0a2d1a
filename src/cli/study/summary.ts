// What a study's command prints at the end.
import { significant } from '../../io/plot/numbers.js';
import type { StudyResult } from '../../io/write/study-formats.js';
import type { Grid } from '../../grid.js';
import type { Layer, Maps, Study } from '../../sweep/study.js';
import type { Shard, SweepRow } from '../../sweep/types.js';
import { formatDuration } from '../progress.js';
import { table } from '../table.js';
import { shardName } from './identity.js';
import { describeValues, groupWarnings, type WarningGroup } from './warnings.js';

const GIST_LENGTH = 56;
const [PROBES_ACROSS, MOST_PROBES] = [4, 12];

/** What a command did, apart from its rows. */
export interface RunFacts {
  readonly shard?: Shard;
  /** The count of rows that there should be. */
  readonly expected: number;
  /** The count of rows that this run solved. */
  readonly solved: number;
  /** The count of parts that a merge joined. */
  readonly parts?: number;
  readonly outputs: readonly string[];
  readonly journal: string;
}

/** What `--json` prints. */
export interface StudySummary extends Omit<RunFacts, 'expected'> {
  readonly kind: Study['kind'];
  readonly rows: number;
  readonly failed: number;
  readonly missing: number;
  /** The greatest of the converged rows, and its place. */
  readonly errorEstimate?: number;
  readonly errorEstimateAt?: SweepRow['values'];
  readonly seconds: { readonly run: number; readonly solves: number };
  readonly warnings: readonly WarningGroup[];
  readonly maps?: Pick<Maps, 'title' | 'summary' | 'warnings'> & {
    readonly grid: Grid;
    readonly layers: readonly Omit<Layer, 'values'>[];
  };
}

export function summaryOfStudy(
  { study, rows, maps }: StudyResult,
  { expected, ...facts }: RunFacts,
): StudySummary {
  const converged = rows.filter((row) => row.converged);
  const worst = converged.reduce<SweepRow | undefined>(
    (most, row) => (most && (most.errorEstimate ?? 0) >= (row.errorEstimate ?? 0) ? most : row),
    undefined,
  );
  return {
    kind: study.kind,
    rows: rows.length,
    failed: rows.length - converged.length,
    missing: expected - rows.length,
    ...facts,
    errorEstimate: worst?.errorEstimate,
    errorEstimateAt: worst?.values,
    seconds: { run: process.uptime(), solves: rows.reduce((sum, { seconds }) => sum + seconds, 0) },
    warnings: [...groupWarnings(rows).values()],
    maps: maps && {
      title: maps.title,
      grid: maps.grid,
      summary: maps.summary,
      warnings: maps.warnings,
      layers: maps.layers.map(({ name, description, units, atProbes }) => ({
        name,
        description,
        units,
        atProbes,
      })),
    },
  };
}

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

function rowsLine({ rows, missing, solved, parts, shard }: StudySummary): string {
  const remarks = [
    shard && `in part ${shardName(shard)}`,
    parts !== undefined && `from ${counted(parts, 'part')}`,
    parts === undefined && solved < rows && `of which ${rows - solved} from an earlier run`,
    missing > 0 && `INCOMPLETE: ${missing} missing`,
  ];
  return [String(rows), ...remarks].filter(Boolean).join(', ');
}

function warningLine({ failure, message, rows }: WarningGroup): string[] {
  const [sentence] = message.split(/(?<=\.)\s|\n/);
  const gist = sentence.length > GIST_LENGTH ? `${sentence.slice(0, GIST_LENGTH - 1)}…` : sentence;
  return [failure ? 'Failure' : 'Warning', `${counted(rows, 'row')}${rows > 1 ? ' like' : ''}: ${gist}`];
}

function describeMaps({ title, grid, summary, layers }: NonNullable<StudySummary['maps']>): string[] {
  const words = (name: string): string =>
    name
      .replace(/_|(?=[A-Z])/g, ' ')
      .toLowerCase()
      .trim()
      .replace(/^./, (letter) => letter.toUpperCase());
  // The rows' own summary has the count of failures.
  const numbers = Object.entries(summary).filter(
    ([name, value]) => name !== 'failed' && !Number.isNaN(value),
  );
  const blocks = [
    table([
      ['Maps', `${title}, on ${grid.nx} × ${grid.ny} nodes`],
      ...numbers.map(([name, value]) => [words(name), significant(value, 6)]),
    ]),
  ];
  const probes = [...(layers.at(0)?.atProbes.keys() ?? [])];
  for (let first = 0; first < Math.min(probes.length, MOST_PROBES); first += PROBES_ACROSS) {
    const shown = probes.slice(first, first + PROBES_ACROSS);
    const lines = layers.map(({ name, units, atProbes }) => [
      units === '1' ? name : `${name} (${units})`,
      ...shown.map((probe) => significant(atProbes[probe], 6)),
    ]);
    blocks.push(table([['At probe', ...shown.map(String)], ...lines]));
  }
  if (probes.length > MOST_PROBES) blocks.push(`Add --json for all ${probes.length} probes.`);
  return blocks;
}

export function describeStudy(summary: StudySummary): string {
  const { failed, errorEstimate, errorEstimateAt = {}, seconds, warnings, maps } = summary;
  const error = errorEstimate
    ? [
        [
          'Error',
          `at most about ${errorEstimate.toExponential(0)} of the fields (estimated), at ${describeValues(errorEstimateAt)}`,
        ],
      ]
    : [];
  const facts = table([
    ['Rows', rowsLine(summary)],
    ['Failed', failed > 0 ? `${failed}, marked converged = false` : 'none'],
    ...error,
    [
      'Time',
      `${formatDuration(seconds.run)} for this run, ${formatDuration(seconds.solves)} for all the solves`,
    ],
    ...warnings.map(warningLine),
  ]);
  return [facts, ...(maps ? describeMaps(maps) : [])].join('\n\n');
}

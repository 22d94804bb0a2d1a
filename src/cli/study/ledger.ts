// The rows of a study that are done, and the sums over their fields.
import type { Projection } from '../../io/raster.js';
import type { StudyResult } from '../../io/write/study-formats.js';
import type { JournalContents } from '../../node/journal-format.js';
import type { Sums } from '../../node/journal-sums.js';
import { reductionOf } from '../../sweep/reduction.js';
import type { Outcome } from '../../sweep/run.js';
import type { Reduction, Study } from '../../sweep/study.js';
import type { SweepRow } from '../../sweep/types.js';

/** What a journal and the sums beside it agree on. */
export interface Kept {
  readonly rows: readonly SweepRow[];
  readonly sums?: Sums;
  /** The count of converged rows that the sums lack, which must be solved again. */
  readonly unsummed: number;
}

/** Sums that hold a row which the journal lacks are of no use, because a row cannot be taken out again. */
export function keptOf({ header, rows }: JournalContents, saved?: Sums): Kept {
  const all = [...rows.values()];
  if (header.study.kind === 'sweep') return { rows: all, unsummed: 0 };
  const fits =
    saved?.fingerprint === header.fingerprint && [...saved.rows].every((index) => rows.get(index)?.converged);
  const sums = fits ? saved : undefined;
  const done = all.filter(({ index, converged }) => !converged || sums?.rows.has(index));
  return { rows: done, sums, unsummed: all.length - done.length };
}

export class Ledger {
  readonly rows = new Map<number, SweepRow>();
  private readonly reduction?: Reduction;
  private readonly summed = new Set<number>();
  private projection?: Projection;

  constructor(readonly study: Study) {
    this.reduction = reductionOf(study);
  }

  /** Takes in stored rows, none of which it has. */
  absorb({ rows, sums }: Kept): void {
    for (const row of rows) this.rows.set(row.index, row);
    if (!sums) return;
    this.reduction?.absorb(sums.state);
    for (const index of sums.rows) this.summed.add(index);
    this.projection ??= sums.projection;
  }

  add({ row, sample }: Outcome): void {
    this.rows.set(row.index, row);
    if (!sample) return;
    this.reduction?.add(sample);
    this.summed.add(row.index);
    this.projection ??= sample.projection;
  }

  /** None for a plain sweep. */
  sums(fingerprint: string): Sums | undefined {
    const { reduction, summed, projection } = this;
    return reduction && { fingerprint, rows: summed, state: reduction.save(), projection };
  }

  /** In the order asked for. */
  sortedRows(): SweepRow[] {
    return [...this.rows.values()].sort((a, b) => a.index - b.index);
  }

  result(): StudyResult {
    const rows = this.sortedRows();
    const maps = this.reduction?.maps(rows);
    return {
      study: this.study,
      rows,
      maps: maps && { ...maps, projection: maps.projection ?? this.projection },
    };
  }
}

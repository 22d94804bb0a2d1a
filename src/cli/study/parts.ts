// Whether the parts of a study make a whole.
import { InputError } from '../../errors.js';
import type { JournalHeader } from '../../node/journal-format.js';
import { readSums, sumsBeside } from '../../node/journal-sums.js';
import { readJournal } from '../../node/journal.js';
import { valuesAt } from '../../sweep/axes.js';
import { rowsOf } from '../../sweep/order.js';
import type { SweepRow } from '../../sweep/types.js';
import { printError } from '../terminal.js';
import type { Objection } from './claim.js';
import { differenceBetween, shardName } from './identity.js';
import { keptOf, Ledger, type Kept } from './ledger.js';
import type { Part } from './part-files.js';
import { counted } from './summary.js';
import { describeValues } from './warnings.js';

const MOST_ROWS_NAMED = 6;

export interface Joined {
  readonly ledger: Ledger;
  /** The count of parts in it. */
  readonly parts: number;
  /** The count of rows in the whole study. */
  readonly expected: number;
  /** A sentence for the missing parts, and one for each unfinished part. */
  readonly gaps: readonly string[];
}

/** Throws an `InputError` unless the parts are of one study and one split. */
export function checkAlike([first, ...others]: readonly Part[]): void {
  const { header } = first.contents;
  for (const { name, contents } of others) {
    const difference = differenceBetween(header, contents.header);
    if (difference)
      throw new InputError(
        `"${name}" is of a different study from "${first.name}" (there): ${difference}. Merge the parts of one study.`,
      );
    if (contents.header.shard.count !== header.shard.count) {
      throw new InputError(
        `"${first.name}" is part ${shardName(header.shard)} and "${name}" is part ${shardName(contents.header.shard)}. Merge the parts of one split.`,
      );
    }
  }
}

/** A merge replaces only an earlier merge of the same study, and loses none of its converged rows. */
export function objectionToMerge(header: JournalHeader, rows?: ReadonlyMap<number, SweepRow>): Objection {
  return (earlier) => {
    const difference = differenceBetween(earlier.header, header);
    if (difference) return `holds a different study: ${difference}`;
    if (!earlier.header.merged) return 'holds a run of its own, not a merge';
    const lost = [...earlier.rows.values()].filter(
      ({ index, converged }) => converged && rows && !rows.get(index)?.converged,
    );
    return lost.length > 0
      ? `holds ${counted(lost.length, 'converged row')} that these parts lack`
      : undefined;
  };
}

async function keptIn({ journal, contents }: Part): Promise<Kept> {
  if (contents.header.study.kind === 'sweep') return keptOf(contents);
  const sums = await readSums(journal);
  // A part that is still running may have moved on since its journal was read.
  const ahead = [...(sums?.rows ?? [])].some((index) => !contents.rows.has(index));
  return keptOf((ahead && (await readJournal(journal))) || contents, sums);
}

const worthOf = ({ rows }: Kept): number => rows.length + rows.filter(({ converged }) => converged).length;

/** The fullest of the copies of a part. */
async function fullest(copies: readonly Part[]): Promise<[Part, Kept]> {
  const read = await Promise.all(
    copies.map(async (part): Promise<[Part, Kept]> => [part, await keptIn(part)]),
  );
  const [best, ...others] = read.sort(([, a], [, b]) => worthOf(b) - worthOf(a));
  for (const [{ name, contents }] of others) {
    printError(
      `warning: "${best[0].name}" and "${name}" are both part ${shardName(contents.header.shard)}. Only the first is used, which is no less complete.`,
    );
  }
  return best;
}

function describeGap(
  { name, journal, contents }: Part,
  kept: Kept,
  lacking: readonly number[],
  total: number,
): string {
  const { study, shard } = contents.header;
  const named = lacking
    .toSorted((a, b) => a - b)
    .slice(0, MOST_ROWS_NAMED)
    .map((index) => describeValues(valuesAt(study.axes, index)));
  if (lacking.length > named.length) named.push(`and ${lacking.length - named.length} more`);
  const cause =
    kept.unsummed > 0 && !kept.sums ? ` Its sums, "${sumsBeside(journal)}", are missing or damaged.` : '';
  return `Part ${shardName(shard)} ("${name}") is unfinished. It lacks ${lacking.length} of its ${counted(total, 'row')}: ${named.join('; ')}.${cause}`;
}

/** Joins parts that `checkAlike` has passed, in the order of their shards, so that the sums do not depend on the order given. */
export async function joinParts(parts: readonly Part[]): Promise<Joined> {
  const { study, shard } = parts[0].contents.header;
  const ledger = new Ledger(study);
  const expected = rowsOf(study).length;
  const [missing, gaps]: string[][] = [[], []];
  // Shards past the count of rows are empty, and none misses them.
  const needed = Math.min(shard.count, expected);
  for (let index = 1; index <= needed; index++) {
    const copies = parts.filter(({ contents }) => contents.header.shard.index === index);
    if (copies.length === 0) {
      missing.push(shardName({ ...shard, index }));
      continue;
    }
    const [part, kept] = await fullest(copies);
    const lacking = new Set(rowsOf(study, { ...shard, index }));
    const total = lacking.size;
    if (!kept.rows.every((row) => lacking.delete(row.index)))
      throw new InputError(
        `"${part.journal}" holds rows that are not of its part. Solve that part again, with --overwrite.`,
      );
    ledger.absorb(kept);
    if (lacking.size > 0) gaps.push(describeGap(part, kept, [...lacking], total));
  }
  if (missing.length > 0)
    gaps.unshift(
      missing.length > 1 ? `Parts ${missing.join(', ')} are missing.` : `Part ${missing[0]} is missing.`,
    );
  return {
    ledger,
    parts: new Set(parts.map(({ contents }) => contents.header.shard.index)).size,
    expected,
    gaps,
  };
}

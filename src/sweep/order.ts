// The order in which a study's rows are solved, and their split into shards.
import { InputError } from '../errors.js';
import { isExcitationKey, rowCount, type Axis } from './axes.js';
import type { Study } from './study.js';
import type { Shard } from './types.js';

/** A shard takes runs of at least so many neighbours, for reuse, and at most so many runs, for balance. */
const [SHORTEST_RUN, MOST_RUNS] = [24, 8];

/** What a change of this key undoes: 0 nothing, 1 the tables, 2 everything. */
function upheaval({ key }: Axis): number {
  if (isExcitationKey(key)) return 0;
  return key.startsWith('wave.') ? 1 : 2;
}

/** Every row that is to be solved, with the keys that undo least running fastest. */
function solveOrder({ axes, weights }: Study): number[] {
  const nested = axes
    .map((axis, place) => ({ axis, stride: rowCount(axes.slice(place + 1)) }))
    .sort((a, b) => upheaval(b.axis) - upheaval(a.axis));
  let order = [0];
  for (const { axis, stride } of nested)
    order = order.flatMap((start) => axis.values.map((_, place) => start + place * stride));
  return weights ? order.filter((index) => weights[index] > 0) : order;
}

export function checkShard({ index, count }: Shard): void {
  if (Number.isSafeInteger(index) && Number.isSafeInteger(count) && index >= 1 && index <= count) return;
  throw new InputError(
    `There is no shard ${index}/${count}. Shards count from 1: the parts of 4 are 1/4, 2/4, 3/4 and 4/4.`,
  );
}

/**
 * The indices of a shard's rows, in the order to solve them. Shards differ by at most one row. Runs are dealt
 * to and fro, so that a cost which grows along the sweep is shared evenly too. Stored parts rely on this split.
 */
export function rowsOf(study: Study, shard: Shard = { index: 1, count: 1 }): number[] {
  checkShard(shard);
  const order = solveOrder(study);
  const { count } = shard;
  const [least, longer] = [Math.floor(order.length / count), order.length % count];
  const rounds = Math.min(MOST_RUNS, 2 * Math.floor(least / (2 * SHORTEST_RUN))) || 1;
  return Array.from({ length: rounds }, (_, round) => {
    const [from, to] = [round, round + 1].map((each) => Math.floor((each * least) / rounds));
    const seat = round % 2 ? count - shard.index : shard.index - 1;
    // The rows left over go to the first seats of the last round.
    const extra = round === rounds - 1 ? longer : 0;
    const start = from * count + seat * (to - from) + Math.min(seat, extra);
    return order.slice(start, start + to - from + (seat < extra ? 1 : 0));
  }).flat();
}

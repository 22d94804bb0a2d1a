import { expect, it } from 'vitest';
import { axesOf } from '../../src/sweep/axes.js';
import { rowsOf } from '../../src/sweep/order.js';
import { seededRandom } from '../support/random.js';

const studyOf = (vary, rest = {}) => ({ kind: 'sweep', problem: {}, axes: axesOf(vary), ...rest });
const upTo = (length) => Array.from({ length }, (_, i) => i);
const shardsOf = (study, count) => upTo(count).map((i) => rowsOf(study, { index: i + 1, count }));

it('gives each row to one shard, and each shard as many as the others to within one', () => {
  const random = seededRandom(7);
  for (let trial = 0; trial < 200; trial++) {
    const [rows, count] = [1 + Math.floor(2000 * random() ** 2), 1 + Math.floor(40 * random() ** 2)];
    const shards = shardsOf(studyOf({ a: upTo(rows) }), count);
    expect(shards.flat().sort((a, b) => a - b)).toEqual(upTo(rows));
    const sizes = shards.map(({ length }) => length);
    expect(Math.max(...sizes) - Math.min(...sizes)).toBeLessThanOrEqual(1);
  }
});

it('shares a cost that grows along the sweep, and keeps neighbours together', () => {
  const shards = shardsOf(studyOf({ a: upTo(976) }), 8);
  const costs = shards.map((rows) => rows.reduce((sum, index) => sum + index, 0));
  expect(Math.max(...costs) / Math.min(...costs)).toBeLessThan(1.02);
  for (const rows of shards)
    expect(rows.filter((index, i) => index !== rows[i - 1] + 1).length).toBeLessThanOrEqual(4);
});

it('keeps the split that stored parts were made with', () => {
  expect(shardsOf(studyOf({ a: upTo(7) }), 3)).toEqual([
    [0, 1, 2],
    [3, 4],
    [5, 6],
  ]);
  const starts = shardsOf(studyOf({ a: upTo(101) }), 2).map((rows) => [rows[0], rows.at(-1), rows.length]);
  expect(starts).toEqual([
    [0, 100, 50],
    [25, 75, 51],
  ]);
});

it('solves every direction of a frequency before the next, and leaves out rows of no weight', () => {
  const vary = { 'forcing.direction': [0, 10], 'wave.omega': [1, 2, 3] };
  expect(rowsOf(studyOf(vary))).toEqual([0, 3, 1, 4, 2, 5]);
  expect(rowsOf(studyOf(vary, { weights: [1, 0, 1, 1, 1, 0] }))).toEqual([0, 3, 4, 2]);
});

it.each([
  [0, 4],
  [5, 4],
  [1.5, 4],
])('refuses shard %d/%d', (index, count) => {
  expect(() => rowsOf(studyOf({ a: [1] }), { index, count })).toThrow(/Shards count from 1/);
});

import { expect, test } from 'vitest';
import { ticksFor } from '../../../src/io/plot/axes.js';
import { colourise } from '../../../src/io/plot/colour-maps.js';
import { magnitudeLimit, visibleRange } from '../../../src/io/plot/ranges.js';
import { seededRandom } from '../../support/random.js';

test('each tick lies where its label says, over ranges of any size and offset', () => {
  const next = seededRandom(1);
  for (let trial = 0; trial < 500; trial++) {
    const span = 10 ** (24 * next() - 14);
    const from = span * (2 * next() - 1) * 10 ** (3 * next() - 1);
    const ticks = ticksFor([from, from + span], 660, trial % 2 ? 'across' : 'up');
    expect(ticks.length).toBeGreaterThan(1);
    for (const { at, label } of ticks) {
      expect((Number(label.replace('−', '-')) - from) / span).toBeCloseTo(at, 6);
    }
  }
});

test("colours end at viridis's published ends, and a missing value is grey", () => {
  const bytes = colourise([-9, 9, NaN], { map: 'viridis', range: [0, 1] });
  expect([...bytes]).toEqual([0x44, 0x01, 0x54, 0xfd, 0xe7, 0x25, 128, 128, 128]);
});

test('constant and empty fields get a scale of some width', () => {
  expect(visibleRange(Float64Array.of(5, 5))).toEqual([4.5, 5.5]);
  expect(magnitudeLimit(new Float64Array(10))).toBe(1);
});

test('a narrow peak does not set the scale', () => {
  expect(magnitudeLimit(new Float64Array(10_000).fill(2).fill(100, 0, 3))).toBe(2);
});

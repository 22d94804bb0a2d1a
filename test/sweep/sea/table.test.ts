import { expect, test } from 'vitest';
import { InputError, type Sea } from '../../../src/node.js';
import { componentsOf } from './reference.js';

const read = (table: string, sea: Sea = {}) =>
  componentsOf({ ice: { thickness: 2 } }, { spectrum: 'sea.csv', frequencies: 6, ...sea }, table);

/** Uneven and unsorted. The trapezoid rule gives 0.02 + 0.15 + 0.025 m². */
const BINS = [
  [0.2, 1],
  [0.08, 0],
  [0.25, 0],
  [0.1, 2],
];
const VARIANCE = 0.195;
const TAU = 2 * Math.PI;
const table = (header: string, row: (f: number, s: number) => (number | string)[], between = ',') =>
  [header, ...BINS.map(([f, s]) => row(f, s).join(between))].join('\n');
const plain = (f: number, s: number) => [f, s];

test.each([
  table('frequency,density', plain),
  `\uFEFF# buoy 7\n${table('f [Hz]\tS(f) [m^2/Hz]', plain, '\t')}\n\n`.replaceAll('\n', '\r\n'),
  table('# freq (Hz)  E (m² Hz⁻¹)', plain, '   '),
  table('Frequency;Spectral density\nHz;cm2/Hz', (f, s) => [String(f).replace('.', ','), 1e4 * s], ';'),
  table('density,omega', (f, s) => [s / TAU, TAU * f]),
  table('frequency (rad/s),density (m2 s/rad)', (f, s) => [TAU * f, s / TAU]),
  table('omega,density_m2_per_hz', (f, s) => [TAU * f, s]),
  table('period_s,density (m*m/Hz)', (f, s) => [1 / f, s]),
])('%j has the same variance and mean frequency', async (text) => {
  const { variance, mean, warnings } = await read(text);
  expect(variance).toBeCloseTo(VARIANCE, 9);
  expect(mean(({ frequency }) => frequency)).toBeCloseTo(0.1475, 2);
  expect(warnings).toEqual([]);
});

test('a band takes only the waves within it', async () => {
  const { variance, warnings } = await read(table('frequency,density', plain), { band: [5, 10] });
  expect(variance).toBeCloseTo(0.15, 9);
  expect(warnings).toEqual([expect.stringMatching(/leaves out 23%.*only the waves within it/)]);
});

/** A quarter of the sea comes from the north, and the rest from the west. */
const longForm = (header: string, perDegree = 1) =>
  [0, 90, 180, 270, 360]
    .map((from, i) => table(i ? '' : header, (f, s) => [f, from, (s * [1, 0, 0, 3, 1][i] * perDegree) / 360]))
    .join('');

test.each<[string, Sea]>([
  [longForm('frequency,direction_from,density (m2/Hz/deg)'), {}],
  [longForm('frequency,direction,efth (m2 s rad-1)', 360 / TAU), { convention: 'nautical' }],
])('a row for each frequency and direction gives those directions: %#', async (text, sea) => {
  const { study, variance, mean, warnings } = await read(text, sea);
  expect([variance, warnings]).toEqual([expect.closeTo(VARIANCE, 9), []]);
  expect(study.axes[1].values).toEqual([0, 90, 180, 270]);
  expect(mean(({ angle }) => Math.cos(angle))).toBeCloseTo(0.75, 9);
  expect(mean(({ angle }) => Math.sin(angle))).toBeCloseTo(-0.25, 9);

  // Finer directions fill each bin evenly.
  const finer = await read(text, { ...sea, directions: 32 });
  expect(finer.mean(({ angle }) => Math.cos(angle))).toBeCloseTo((0.75 * Math.sin(TAU / 8)) / (TAU / 8), 2);
});

test('swell and wind sea keep their own directions and spreads', async () => {
  const text = 'f,S,dir,spread\n0.05,0,,\n0.06,3,350,10\n0.07,0,999,999\n0.15,0,,\n0.17,0.5,80,40\n0.19,0,,';
  const { mean, variance } = await read(text, { convention: 'cartesian', frequencies: 16 });
  expect(variance).toBeCloseTo(0.04, 9);
  for (const [isSwell, share, direction, spread] of [
    [true, 0.75, 350, 10],
    [false, 0.25, 80, 40],
  ] as const) {
    const along = mean(({ frequency, angle }) =>
      frequency < 0.1 === isSwell ? Math.cos(angle - (TAU * direction) / 360) : 0,
    );
    expect(along).toBeCloseTo(share * (1 - ((TAU * spread) / 360) ** 2 / 2), 3);
  }
});

test.each([
  [table('period,density', (f, s) => [1 / f, s]), /taken as m2\/Hz/],
  [table('f,S,direction', (f, s) => [f, s, 10]), /anticlockwise from \+x/],
  [table('f,S,directoin', (f, s) => [f, s, 10]), /not used.*directoin/],
  [longForm('f,from,S'), /taken as m2\/Hz\/deg/],
])('what is assumed is told: %#', async (text, message) => {
  expect((await read(text)).warnings).toEqual([expect.stringMatching(message)]);
});

test.each<[string, RegExp, Sea?]>([
  ['f,S\n0.1,1\n0.2,-1\n0.3,1', /line 3: "S" is "-1"/],
  ['f,S\n0.1,\n0.2,1\n0.3,1', /line 2: "S" has no value/],
  ['f,S\n0.1,abc\n0.2,1\n0.3,1', /line 2: "abc" is not a number/],
  ['f,S\n0.1,1\n0.2,1\n0.1,2', /line 4: this frequency is on line 2 too/],
  ['T,S\n0,1\n5,1', /line 2: "T" is "0"/],
  ['f,S\n0.1,1\n0.2,1\n0,3,1', /line 4: this row has more cells/],
  ['f,S\n0.1,1', /two frequencies/],
  ['f,S\n0.1,0\n0.2,0', /no waves/],
  ['0.1,1\n0.2,1', /no header/],
  ['', /not a table/],
  ['f (mHz),S\n100,1\n200,1', /line 1: the units of "f \(mHz\)"/],
  ['T,S (m2/s)\n10,1\n20,1', /units of "S/],
  ['f,S (m2/Hz/deg)\n0.1,1\n0.2,1', /does not fit/],
  [longForm('f,from,S (m2/Hz)'), /does not fit/],
  ['f,S,MWD\n0.1,1,10\n0.2,1,20', /Set the convention/],
  ['f,S,from\n0.1,1,999\n0.2,1,20', /line 2: "from" is "999"/],
  ['f,S,from\n0.1,1,10\n0.2,1,20', /is nautical/, { convention: 'cartesian' }],
  ['f,S,from\n0.1,1,10\n0.2,1,20', /gives the directions itself/, { direction: 5 }],
  ['f,from,S\n0.1,0,1\n0.1,90,1\n0.2,0,1', /line 4: .* no row for the direction 90/],
  ['f,from,S\n0.1,0,1\n0.1,0,1\n0.2,0,1', /line 3: .* on line 2 too/],
])('%j is refused', async (text, message, sea) => {
  const refusal = read(text, sea);
  await expect(refusal).rejects.toThrow(InputError);
  await expect(refusal).rejects.toThrow(message);
});

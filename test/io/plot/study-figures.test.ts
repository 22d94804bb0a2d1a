import { decode } from 'fast-png';
import { expect, test } from 'vitest';
import { colourise } from '../../../src/io/plot/colour-maps.js';
import { mapsFigure } from '../../../src/io/plot/maps-figure.js';
import { sweepFigure } from '../../../src/io/plot/sweep-figure.js';
import { tentResample } from '../../../src/io/plot/tent-resample.js';
import { encodeStudy } from '../../../src/io/write/study-formats.js';
import { loadPlotAssets } from '../../../src/node/assets.js';
import { failed, sampleEnsemble, sampleSweep, stalled } from '../write/sample-study.js';

const ORIGIN = [[0, 0]];
const figureOf = ({ study, rows }) => sweepFigure(study, rows);

/** The pixels of each line in the first curve's colour. */
function linesIn(svg) {
  return [...svg.matchAll(/<polyline points="([^"]*)" fill="none" stroke="#1f5fa8"/g)].map(([, points]) =>
    points.split(' ').map((point) => point.split(',').map(Number)),
  );
}

/** Along the lowest row of the first colour map: where each colour starts, and the colour. */
function bandsIn(svg) {
  const { width, data } = decode(Buffer.from(/base64,([^"]*)/.exec(svg)?.[1] ?? '', 'base64'));
  const colours = Array.from({ length: width }, (_, i) => data.subarray(3 * i, 3 * i + 3).join());
  return colours.flatMap((colour, i) => (colour === colours[i - 1] ? [] : [[i / width, colour]]));
}

test('unsorted values are plotted sorted, each at its magnitude', () => {
  const svg = figureOf(sampleSweep({ 'wave.period': '9,6,7' }, [[-500, 0]], (v) => v['wave.period'] ** 2));
  const [[a, b, c]] = linesIn(svg);
  expect((b[0] - a[0]) / (c[0] - a[0])).toBeCloseTo(1 / 3, 3);
  expect((a[1] - b[1]) / (a[1] - c[1])).toBeCloseTo((49 - 36) / (81 - 36), 3);
  expect(a[0] < c[0] && a[1] > c[1]).toBe(true);
  for (const words of ['period (s)', 'probe 0 at (−500, 0) m', '>80<', '>40<']) expect(svg).toContain(words);
});

test('rows without a converged answer break the line, and failures are crossed', () => {
  const { study, rows } = sampleSweep({ 'wave.period': '1:11:11' }, ORIGIN, () => 1);
  const svg = sweepFigure(study, rows.with(2, failed(rows[2])).with(5, stalled(rows[5])).toSpliced(8, 1));
  expect(linesIn(svg).map(({ length }) => length)).toEqual(Array(8).fill(2));
  expect(svg.match(/stroke="#b3261e"/g)).toHaveLength(4);
  expect(svg).toMatch(/1 not yet solved.*2 failed/);
  expect(sweepFigure(study, [])).not.toMatch(/NaN|INACCURATE/);
  expect(sweepFigure(study, rows.with(0, { ...rows[0], errorEstimate: 0.2 }))).toContain('10% in 1 of');
});

test('only values that crowd at the low end of a wide range get a logarithmic axis, and seeds get no line', () => {
  const middle = (values) => {
    const [[a, b, c]] = linesIn(figureOf(sampleSweep({ 'wave.omega': values }, ORIGIN, () => 1)));
    return (b[0] - a[0]) / (c[0] - a[0]);
  };
  expect(middle('1,10,100')).toBeCloseTo(1 / 2, 3);
  expect(middle('1,34,100')).toBeCloseTo(1 / 3, 3);
  const seeds = figureOf(sampleSweep({ 'ice.features.0.seed': '1:40:40' }, ORIGIN, () => 1));
  expect(linesIn(seeds)).toEqual([]);
  expect(seeds.match(/<circle/g)).toHaveLength(2 * 40 + 1);
});

test('uneven cells meet halfway, and a peak narrower than a pixel shows', () => {
  const vary = { 'wave.period': '10,1,2,3,4,5,6', 'forcing.direction': '0:60:7' };
  const bands = bandsIn(figureOf(sampleSweep(vary, ORIGIN, (v) => v['wave.period'])));
  [0.5, 1.5, 2.5, 3.5, 4.5, 5.5, 8].forEach((edge, i) =>
    expect(bands[i][0]).toBeCloseTo((edge - 0.5) / 11.5, 2),
  );
  const dense = { ...vary, 'wave.period': '1:3000:3000' };
  const spike = bandsIn(figureOf(sampleSweep(dense, ORIGIN, (v) => (v['wave.period'] === 1501 ? 2 : 1))));
  expect(spike[1]).toEqual([0.5, colourise([1], { map: 'viridis', range: [0, 1] }).join()]);
});

test('a figure says which keys and probes it leaves out', () => {
  const vary = { 'water.depth': '200,100', 'wave.period': '5:9:5', 'probes.0.0': '0,30,60' };
  const svg = figureOf(sampleSweep(vary, Array(5).fill([1, 2]), (v) => (v['water.depth'] === 200 ? 1 : NaN)));
  for (const words of [
    '15 of 30 solves',
    'water.depth = 200, the first of its 2',
    '3 of the 5 probes',
    'at (x, 2) m',
    'x of probe 0 (m):',
  ])
    expect(svg).toContain(words);
  expect(linesIn(svg).map(({ length }) => length)).toEqual(Array(6).fill(5));
});

test('maps say when they are incomplete, uniform or empty, and become a PNG', async () => {
  const { study, rows, maps } = sampleEnsemble();
  const [ramp, uniform] = maps.layers;
  const layers = [
    ramp,
    uniform,
    { ...uniform, description: 'RMS strain', values: ramp.values.map(() => NaN) },
  ];
  const svg = mapsFigure(study, rows.with(0, failed(rows[0])), { ...maps, layers });
  for (const words of [
    'from 2 of 3 solves',
    'Scintillation: uniformly 1',
    'RMS strain: no values',
    'members 3',
    'Few members.',
  ])
    expect(svg).toContain(words);
  expect(mapsFigure(study, rows, maps)).not.toContain('INCOMPLETE');
  const { width } = decode(await encodeStudy({ study, rows, maps }, 'maps.png', { loadPlotAssets }));
  expect(mapsFigure(study, rows, maps)).toContain(`width="${width}"`);
});

test('the tent filter enlarges a ramp exactly, keeps a gap in its cell, and averages what it shrinks', () => {
  const line = (values, width) => [
    ...tentResample(
      { width: values.length, height: 1, values: Float64Array.from(values) },
      { width, height: 1 },
    ).values,
  ];
  expect(line([0, 4, NaN], 9)).toEqual([0, 1, 2, 3, 4, 4, NaN, NaN, NaN]);
  expect(line([0, 2, 0, 2, 0, 2, 0, 2, 0], 3)[1]).toBe(1);
});

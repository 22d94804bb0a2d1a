import { expect, it } from 'vitest';
import { exitStatusOf } from '../../bench/node/print.js';
import { TARGETS } from '../../bench/node/targets.js';
import { AWAITED_FFT } from '../../bench/suites/fft.js';

const row = (name, seconds, rest = {}) => ({ name, backend: 'cpu', status: 'passed', seconds, ...rest });
const judged = (target, ...rows) => TARGETS[target].judge(rows).map(({ value, status }) => [value, status]);

it('sets the command against 1660 × 9 transforms, and judges its memory apart', () => {
  const command = row('flexwave solve random-12km', 18, { peakBytes: 3 * 2 ** 30 });
  const fftw = row('FFTW', 0.125, { peer: true, size: 2400 });
  expect(judged('floor', command, fftw)).toEqual([
    [103.75, 'met'],
    [3, 'missed'],
  ]);
  expect(judged('floor', command, { ...fftw, status: 'skipped' })[0]).toEqual([undefined, 'not measured']);
});

it('compares with the fastest peer by wall time, and not at all where a peer failed', () => {
  const on = (size, peer) => ({ backend: 'webgpu', size, peer, deviceSeconds: 1e-6 });
  const rows = [1024, 2048].flatMap((size) => [
    row(AWAITED_FFT, 2, on(size)),
    row('slow', 40, on(size, true)),
  ]);
  const failed = { ...row('wrong', 1, on(2048, true)), status: 'failed' };
  expect(judged('fft', ...rows, row('fast', 5, on(1024, true)), failed)).toEqual([
    [2.5, 'missed'],
    [undefined, 'not measured'],
  ]);
});

it('judges growth with the area', () => {
  const [small, large] = [
    row('flexwave solve random-12km', 10),
    row('flexwave solve random-38km', 310, { peakBytes: 2 ** 33 }),
  ];
  expect(judged('area', small, large)).toEqual([
    [31, 'missed'],
    [8, 'met'],
  ]);
});

it('sets a sweep against its separate solves, and a long one against a short one', () => {
  const rows = [row('36 directions on ridges, swept', 50), row('36 directions on ridges, one by one', 140)];
  expect(judged('directions', ...rows)).toEqual([[2.8, 'missed']]);
  const sweeps = [100, 500].map((count) =>
    row(`flexwave sweep, ${count} solves`, 1, { peakBytes: 3900 + count }),
  );
  expect(judged('memory', ...sweeps)).toEqual([[1.1, 'met']]);
});

it.each([
  ['met', 0],
  ['missed', 3],
  ['not measured', 3],
])('a target that is %s gives exit status %i', (status, expected) => {
  expect(exitStatusOf({ runs: [{ rows: [row('any', 1)] }], verdicts: [{ status }] })).toBe(expected);
});

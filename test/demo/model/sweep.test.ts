import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import * as model from '../../../demo/model/index.js';
import { InputError, parseProblem, type Problem, type SweepRow } from '../../../src/node.js';
import { probeError } from '../../support/compare.js';
import { TINY } from '../../support/demo-checks.js';
import rolls from '../../../examples/rolls-sweep.json' with { type: 'json' };
import { localWorkers } from './local-worker.js';

vi.mock('../../../src/index.js', () => import('../../../src/node.js'));

const sceneOf = (problem: Problem): model.Scene => ({ ...model.gallery[0].scene, backend: 'cpu', problem });
const tiny = sceneOf(TINY);
const range = model.evenRange('period', 9, 12, 4);
const ROLLS = parseProblem(JSON.stringify(rolls), 'rolls');

let client: model.SolverClient;
let workers: ReturnType<typeof localWorkers>['workers'];
let sweeper: model.Sweeper;
/** What to do, once, when the curve has so many rows. */
let plot: Record<number, () => unknown>;
const indices = () => sweeper.curve.rows.map(({ index }) => index);

beforeEach(() => {
  const local = localWorkers();
  [client, workers, plot] = [model.createSolverClient(local.spawn), local.workers, {}];
  sweeper = new model.Sweeper(client, () => {
    const count = sweeper.curve?.rows.length;
    const act = plot[count];
    plot[count] = undefined;
    act?.();
  });
});
afterEach(() => client.dispose());

test('a solve goes ahead of a sweep and matches its row, and neither that nor a dead worker loses or repeats a row', async () => {
  let shown;
  plot[1] = () => {
    const clicked = model.withWave(tiny, 'period', 9);
    sweeper.follow(clicked);
    shown = client.solve(clicked).then((result) => ({ result, rows: indices() }));
  };
  plot[2] = () => workers[0].crash();
  await sweeper.start(tiny, range);
  const { result, rows } = await shown;
  expect(rows).toEqual([0]);
  expect(probeError(sweeper.curve.rows[0], result)).toBeLessThan(1e-6);
  expect(indices()).toEqual([0, 1, 2, 3]);
  expect(sweeper).toMatchObject({ running: false, stale: false });
});

test('a stop keeps the rows, an edit stops the sweep, and after an undo it carries on', async () => {
  plot[1] = () => sweeper.stop();
  await sweeper.start(tiny, range);
  const [first] = sweeper.curve.rows;
  expect(sweeper.continues(tiny, range)).toBe(true);
  expect(sweeper.continues(tiny, model.evenRange('period', 9, 12, 5))).toBe(false);
  expect(sweeper.continues(model.withProbe(tiny, [1, 2]), range)).toBe(false);

  plot[2] = () => sweeper.follow(model.withThickness(tiny, 5));
  await sweeper.start(tiny, range);
  expect([indices(), sweeper.stale, sweeper.running]).toEqual([[0, 1], true, false]);
  sweeper.follow(tiny);
  expect(sweeper.stale).toBe(false);
  await sweeper.start(tiny, range);
  expect(indices()).toEqual([0, 1, 2, 3]);
  expect(sweeper.curve.rows[0]).toBe(first);
});

test('a chosen resolution is swept on the grid that a click shows', async () => {
  const scene = model.withResolution(tiny, 24 as model.Resolution);
  await sweeper.start(scene, model.evenRange('period', 8, 9, 2));
  expect(probeError(sweeper.curve.rows[0], await client.solve(scene))).toBeLessThan(1e-6);
});

test('rows that do not converge are kept and marked, and the CSV follows the probes', async () => {
  const scene = sceneOf({ ...TINY, solver: { maxIterations: 1, preconditioner: 'none' } });
  await sweeper.start(scene, model.evenRange('omega', 0.7, 0.8, 2));
  const edited = model.withProbe(model.withoutProbe(scene, 0), [1, 2]);
  expect(model.columnsOf(sweeper.curve, edited)).toEqual([1, undefined]);
  const text = await (await model.csvOf(sweeper.curve, edited)).text();
  const [header, , second] = text.split('\n').map((line) => line.split(','));
  expect(header).not.toContain('potential_1_re');
  expect(Object.fromEntries(header.map((name, at) => [name, second[at]]))).toMatchObject({
    'wave.omega': '0.8',
    converged: 'false',
    potential_0_re: String(sweeper.curve.rows[1].probes[1].potential[0]),
  });
});

test('only a change to the field at some wave makes another subject', () => {
  const differs = (scene: model.Scene) => model.subjectOf(scene) !== model.subjectOf(tiny);
  const harmless = [
    model.withWave(tiny, 'omega', 2),
    model.withProbe(tiny, [1, 2]),
    model.withBreakingStrain(tiny, 1e-4),
    model.withDisplay(tiny, { part: 'phase' }),
  ];
  const others = [
    model.withDamping(tiny, 10),
    model.withDepth(tiny, 50),
    model.withDirection(tiny, 10),
    model.withStrength(tiny, 2),
    model.withResolution(tiny, 128),
    { ...tiny, files: { 'map.nc': new Blob([]) } },
  ];
  expect(harmless.filter(differs)).toEqual([]);
  expect(others.filter(differs)).toEqual(others);
});

test('the marker follows a wave in any unit, and the time left goes by the rows so far', () => {
  const rows = [1, 2].map((omega, index) => ({ index, omega, seconds: omega }) as SweepRow);
  const curve = (key: model.SweepRange['key']) => ({ key, values: [0.1, 0.3, 0.5, 0.7], scene: tiny, rows });
  const wave = model.withWave(tiny, 'omega', 1.5);
  expect(model.waveOn(curve('period'), wave)).toBeCloseTo(4.18879, 5);
  expect(model.waveOn(curve('frequency'), tiny)).toBeCloseTo(0.125, 12);
  expect(model.waveOn(curve('wavenumber'), wave)).toBeCloseTo(0.2, 12);
  expect(model.waveOn(curve('omega'), model.withWave(tiny, 'wavenumber', 0.1), 1.25)).toBe(1.25);
  expect(model.secondsLeft(curve('omega'))).toBe(3);
});

test('a scene with no probes gets one before the ice and one behind', () => {
  const bare = model.withProbes(model.withDirection(tiny, 270), []);
  expect(model.withSomeProbes(bare).problem.probes).toEqual([
    [0, 540],
    [0, -540],
  ]);
  expect(model.withSomeProbes(tiny)).toBe(tiny);
});

test("the offer is the problem's own sweep, or round steps about its wave", () => {
  const { range: own } = model.offerFor(ROLLS);
  expect([own.key, own.values.length, own.values[295], own.values.at(-1)]).toEqual(['omega', 976, 0.395, 4]);
  const { range: usual } = model.offerFor(TINY);
  expect([usual.key, usual.values[0], usual.values.at(-1)]).toEqual(['period', 5.6, 10.4]);
  expect(usual.values).toContain(8);
});

test.each([
  { 'wave.omega': 'fast' },
  { 'wave.omega': '0.1:1:1000000' },
  { 'wave.omega': [] },
  { 'wave.omega': [-1, 1] },
  { 'wave.omega': Array.from({ length: 20_000 }, (_, i) => Math.sqrt(i + 1)) },
  { 'forcing.direction': '0:90:4' },
])('a sweep key that the page cannot run gets a note, and still opens and links: %#', async (sweep) => {
  const scene = await client.open([new File([JSON.stringify({ ...TINY, sweep })], 'a.json')], tiny);
  const { range: usual } = model.offerFor(TINY);
  expect(model.offerFor(scene.problem)).toEqual({ range: usual, own: false, note: expect.any(String) });
  const linked = await model.sceneFromLink((await model.linkOf(scene)).hash);
  expect(linked.problem).toMatchObject(TINY);
});

test.each([
  [NaN, 2, 5, /Fill in both/],
  [2, 2, 5, /differ/],
  [0, 2, 5, /above zero/],
  [1, 2, 2.5, /whole number/],
  [1, 2, 1e9, /2 to 2000/],
])('the range %d:%d:%d is refused', (from, to, count, cause) => {
  expect(() => model.evenRange('omega', from, to, count)).toThrow(InputError);
  expect(() => model.evenRange('omega', from, to, count)).toThrow(cause);
});

import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import * as model from '../../../demo/model/index.js';
import { GpuDevice } from '../../../host/gpu/device.js';
import { CapacityError, InputError, solve, type Result } from '../../../src/node.js';
import { flexwave } from '../../cli/launch.js';
import { relativeError } from '../../support/compare.js';
import { writeFixtures } from '../../support/netcdf-fixtures.js';
import { runPython, scratchDirectory } from '../../support/python.js';
import { localWorkers } from './local-worker.js';

// Node's entry has the same names, and can find a WebGPU adapter here.
vi.mock('../../../src/index.js', () => import('../../../src/node.js'));

const directory = scratchDirectory();
const bump = model.withBackend(model.withResolution(model.galleryScene('ice-bump'), 128), 'cpu');
const tiny: model.Scene = {
  ...bump,
  resolution: 'auto',
  problem: { ...bump.problem, grid: { ...bump.problem.grid, spacing: 64 }, solver: { tolerance: 1e-2 } },
};
/** Coarser than any resolution that the page offers. */
const coarsely = (scene: model.Scene) => model.withResolution(scene, 32 as model.Resolution);
const potentials = (result?: Result) => result?.probes.flatMap(({ potential }) => [...potential]) ?? [];
const fileOf = (name: string) => new File([readFileSync(join(directory, name))], name);

let client: model.SolverClient;
let workers: ReturnType<typeof localWorkers>['workers'];
beforeEach(() => {
  const local = localWorkers();
  [client, workers] = [model.createSolverClient(local.spawn), local.workers];
});
afterEach(() => {
  client.dispose();
  vi.restoreAllMocks();
  vi.useRealTimers();
});

test('a plan, a preview and the full answer come in turn, and match the library', async () => {
  const order = new Set<string>();
  let preview: Result | undefined;
  let history: model.SolveProgress['history'] = [];
  const result = await client.solve(bump, {
    onPlan: ({ grid }) => order.add(`plan ${grid.nx}`),
    onPreview: (coarse) => order.add('preview') && (preview = coarse),
    onProgress: (progress) => order.add(progress.preview ? 'coarse' : 'fine') && (history = progress.history),
  });
  const reference = potentials(await solve({ ...bump.problem, solver: {} }, { backend: 'cpu' }));
  expect([...order]).toEqual(['plan 128', 'coarse', 'preview', 'fine']);
  expect(relativeError(potentials(result), reference)).toBeLessThan(1e-4);
  expect(relativeError(potentials(preview), reference)).toBeLessThan(0.1);
  expect(history.at(-1)?.residual).toBeLessThan(1e-5);
  expect(history.map(({ iterations }) => iterations)).toEqual(history.map((_, at) => at + 1));
  expect(result?.fields.potential).toHaveLength(2 * 128 ** 2);
  expect(workers[0].handedOver.map(({ byteLength }) => byteLength)).toEqual(Array(36).fill(0));

  await client.solve(model.withDirection(bump, 70));
  expect(client.usage.preparations, 'both solvers are reused').toBe(2);
});

test('forcing and probes reuse the solver, and a period does not', async () => {
  const small = { ...tiny, problem: { ...tiny.problem, solver: {} } };
  await client.solve(small);
  const { preparations } = client.usage;
  for (const scene of [
    model.withDirection(small, 70),
    model.withProbe(model.withSource(small, [90, 40]), [5, 6]),
  ]) {
    const reference = await solve(scene.problem, { backend: 'cpu' });
    expect(relativeError(potentials(await client.solve(scene)), potentials(reference))).toBeLessThan(1e-6);
  }
  expect(client.usage.preparations).toBe(preparations);
  await client.solve(model.withPeriod(small, 8));
  expect(client.usage.preparations).toBeGreaterThan(preparations);
});

test('a change in mid-solve supersedes the old solve, which says no more', async () => {
  let next: Promise<Result | undefined> | undefined;
  const onProgress = vi.fn(() => void (next = client.solve(model.withPeriod(tiny, 9))));
  expect(await client.solve(tiny, { onProgress })).toBeUndefined();
  expect((await next)?.omega).toBeCloseTo((2 * Math.PI) / 9, 12);
  expect(onProgress).toHaveBeenCalledOnce();
});

test('the command line solves a saved, painted scene to the same answer, and netCDF4 reads the result', async () => {
  const stroke = {
    points: [
      [-600, 0],
      [0, 250],
      [620, 600],
    ],
    sigma: 40,
    height: -1,
  } as const;
  const scene = model.withStroke(model.withPeriod(coarsely(bump), 8), stroke);
  const unsolved = await (await client.saveProblem(scene)).text();
  const result = (await client.solve(scene)) as Result;
  expect(JSON.parse(await (await client.saveProblem(scene)).text())).toEqual(JSON.parse(unsolved));
  const { stdout } = await flexwave('solve - --backend cpu --json', directory, unsolved);
  expect(relativeError(potentials(JSON.parse(stdout)), potentials(result))).toBeLessThan(1e-9);

  writeFileSync(
    join(directory, 'out.nc'),
    new Uint8Array(await (await client.saveNetcdf(result)).arrayBuffer()),
  );
  const script = `import netCDF4\nprint(float(netCDF4.Dataset('out.nc')['potential_im'][0, 3]))`;
  expect(Number(runPython(script, directory))).toBe(result.fields.potential[7]);
});

test('errors keep their class and their cause', async () => {
  const groove = {
    points: [
      [-400, 400],
      [400, 400],
    ],
    sigma: 30,
    height: -3,
  } as const;
  const twice = model.withStroke(model.withStroke(bump, groove), groove);
  await expect(client.solve(twice)).rejects.toThrow(InputError);
  await expect(client.plan(twice)).rejects.toThrow(/thickness falls to/);
  const huge = { ...tiny, problem: { ...tiny.problem, grid: { spacing: 0.01 } } };
  await expect(client.plan(huge)).rejects.toThrow(CapacityError);
  expect((await client.solve(tiny))?.converged).toBe(true);
});

test('a dead worker is replaced once, and a second death is reported', async () => {
  const survivor = client.solve(tiny);
  workers[0].crash();
  expect((await survivor)?.converged).toBe(true);
  const doomed = client.solve(tiny);
  workers[1].crash();
  workers[2].crash();
  await expect(doomed).rejects.toThrow(/stopped twice: out of memory/);
  expect((await client.solve(tiny))?.converged).toBe(true);
});

test('a worker that does not heed a cancellation is replaced', async () => {
  await client.solve(tiny);
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  workers[0].deaf = true;
  void client.solve(bump);
  const next = client.solve(tiny);
  vi.runOnlyPendingTimers();
  expect((await next)?.converged).toBe(true);
  expect(workers).toHaveLength(2);
});

test('solves on WebGPU leave one device of steady size, and a lost one is replaced', async () => {
  const { contexts } = vi.spyOn(GpuDevice.prototype, 'createBuffer').mock;
  const live = () => [...new Set(contexts as GpuDevice[])].filter(({ isLost }) => !isLost);
  // Two steps a solve, since a software adapter is slow.
  const scene: model.Scene = {
    ...tiny,
    backend: 'webgpu',
    problem: { ...tiny.problem, solver: { maxIterations: 2 } },
  };
  const bytes: number[] = [];
  for (let i = 0; i < 8; i++) {
    await client.solve(model.withDirection(model.withDamping(scene, Math.floor(i / 4)), 90 * i));
    bytes.push(client.usage.deviceBytes);
  }
  expect(bytes[3]).toBeGreaterThan(0);
  expect(bytes[7]).toBe(bytes[3]);
  expect(live().map(({ allocatedBytes }) => allocatedBytes)).toEqual([bytes[7]]);

  const last = model.withDamping(scene, 1);
  const before = await client.solve(last);
  live()[0].device.destroy();
  expect(relativeError(potentials(await client.solve(last)), potentials(before))).toBeLessThan(1e-6);
  expect(client.usage).toMatchObject({ solvers: 1, preparations: 3 });
}, 120_000);

test('a map opens alone, with its problem, or before it', async () => {
  writeFixtures(directory, `write('shelf.nc', h=H[:9, :12], x=X[:12], y=Y[:9])`);
  const problem = {
    wave: { period: 25 },
    ice: { map: { file: 'maps/shelf.nc' } },
    probes: [[1600, -2600]],
  } as const;
  const [map, json] = [fileOf('shelf.nc'), new File([`// mine\n${JSON.stringify(problem)}`], 'mine.txt')];
  const alone = await client.open([map], bump);
  const together = await client.open([map, json], bump);
  expect(await client.open([json], alone)).toEqual(together);
  const result = (await client.solve(coarsely(together))) as Result;
  const { nx, ny, spacing } = result.grid;
  const reference = await solve(
    { ...problem, grid: { spacing } },
    { backend: 'cpu', files: { 'maps/shelf.nc': map } },
  );
  expect(Math.max(nx, ny)).toBeLessThanOrEqual(32);
  expect(relativeError(potentials(result), potentials(reference))).toBeLessThan(1e-5);
  expect(await model.linkOf(alone)).toEqual({ hash: '', caveat: expect.stringMatching(/map shelf\.nc/) });
});

test.each([
  [{ 'a.json': '{ "wave": ' }, /a\.json, line 1/],
  [{ 'a.json': '{ "wave": { "perod": 3 }, "ice": { "thickness": 1 } }' }, /a\.json: .*period/s],
  [{ 'a.json': '{ "wave": { "period": 3 }, "ice": { "map": { "file": "m.nc" } } }' }, /needs the map m\.nc/],
  [{ 'a.json': JSON.stringify(bump.problem), 'm.nc': 'x' }, /a\.json names no map/],
  [{ 'm.nc': '' }, /m\.nc is empty/],
  [{ 'a.json': '{}', 'b.json': '{}' }, /Drop one problem file/],
  [{}, /Drop one problem file/],
])('a bad drop gets its cause: %#', async (texts, cause) => {
  const opening = client.open(
    Object.entries(texts).map(([name, text]) => new File([text], name)),
    bump,
  );
  await expect(opening).rejects.toThrow(InputError);
  await expect(opening).rejects.toThrow(cause);
});

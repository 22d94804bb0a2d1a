import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, it, vi } from 'vitest';
import { measureCommand } from '../../bench/node/command.js';
import { measureFftw } from '../../bench/node/fftw.js';
import { nodeHost } from '../../bench/node/host.js';
import { exitStatusOf, runText } from '../../bench/node/print.js';
import { CASES, checkSolve } from '../../bench/reference/cases.js';
import { runSuites } from '../../bench/run.js';
import { Unavailable } from '../../bench/suite.js';
import { suitesOf } from '../../bench/suites/index.js';
import { CpuBackend } from '../../host/cpu/backend.js';
import { DeviceError } from '../../host/errors.js';
import { GpuDevice } from '../../host/gpu/device.js';
import { scratchDirectory } from '../support/python.js';

const folder = scratchDirectory();
afterEach(() => vi.restoreAllMocks());

async function run(suite, backend, host = nodeHost) {
  const plan = { suites: [suite], backends: [backend], sizes: [16], quick: true, peers: true };
  const result = await runSuites(host, suitesOf(plan), plan, () => undefined);
  return {
    result,
    rows: result.rows.filter((row) => row.suite === suite),
    status: exitStatusOf({ runs: [result], verdicts: [] }),
  };
}

function expectRefused(row) {
  expect(row).toMatchObject({ status: 'failed', reason: expect.stringContaining('Wrong answer') });
  expect(Object.keys(row).join()).not.toMatch(/seconds|flops/i);
}

it('gives no time, and exit status 1, for an operator that is off by 1e-9 at one node', async () => {
  expect((await run('operator', 'cpu')).status).toBe(0);
  const apply = CpuBackend.prototype.applyOperator;
  vi.spyOn(CpuBackend.prototype, 'applyOperator').mockImplementation(function (input, output) {
    apply.call(this, input, output);
    this.view(output)[77] += 1e-9;
  });
  const { result, rows, status } = await run('operator', 'cpu');
  expectRefused(rows[0]);
  expect(status).toBe(1);
  expect(runText(result)).toMatch(/16² operator +CPU +FAILED\n/);
});

it.each(['fft', 'operator', 'vectors'])(
  'refuses every %s row of a device that does no work',
  async (suite) => {
    vi.spyOn(GpuDevice.prototype, 'run').mockImplementation(() => undefined);
    const { rows, status } = await run(suite, 'webgpu');
    rows.forEach(expectRefused);
    expect(status).toBe(1);
  },
);

it('refuses a peer that returns NaN, and disposes of it', async () => {
  const peer = {
    name: 'broken',
    run: async () => undefined,
    read: async () => new Float32Array(512).fill(NaN),
    dispose: vi.fn(),
  };
  const { rows } = await run('fft', 'webgpu', { ...nodeHost, webgpuPeers: async () => [peer] });
  expect(rows.map(({ status }) => status)).toEqual(['passed', 'passed', 'failed']);
  expectRefused(rows[2]);
  expect(peer.dispose).toHaveBeenCalledOnce();
});

it('skips with the reason where there is no adapter, and does not call that a success', async () => {
  const platform = { ...nodeHost.platform, openGpu: () => Promise.reject(new DeviceError('No adapter.')) };
  const { rows, status } = await run('solves', 'webgpu', { ...nodeHost, platform });
  expect(rows).toMatchObject([{ status: 'skipped', reason: 'No adapter.' }]);
  expect(status).toBe(1);
});

const bump = CASES['ice-bump'];
const right = {
  converged: true,
  iterations: 9,
  residual: 1e-9,
  errorEstimate: 1e-7,
  probes: bump.expected.probes,
  grid: { nx: 3, ny: 3 },
  seconds: { setup: 0 },
};
const shifted = right.probes.map((probe) => ({
  ...probe,
  velocity: probe.velocity.map((part) => part * 1.00001),
}));

it.each([
  [{ probes: shifted }, bump, /the reference/],
  [{ probes: [] }, bump, /the reference/],
  [{ converged: false }, bump, /Not converged/],
  [{ residual: 1e-6 }, bump, /residual/],
  [{ errorEstimate: 1e-4 }, { problem: bump.problem }, /estimate/],
  [{ errorEstimate: null }, { problem: bump.problem }, /estimate/],
])('refuses wrong solve %#', (fault, chosen, message) => {
  expect(() => checkSolve(right, chosen)).not.toThrow();
  expect(() => checkSolve({ ...right, ...fault }, chosen)).toThrow(message);
});

it("measures a command's own peak memory, and refuses one that is wrong or fails", () => {
  const command = (source) => {
    writeFileSync(join(folder, 'command.mjs'), source);
    return measureCommand(bump, join(folder, 'command.mjs'));
  };
  const printing = (summary) => `console.log(JSON.stringify(${JSON.stringify(summary)}));`;
  const lean = command(printing(right)).peakBytes;
  const hungry = command(`Buffer.alloc(2 ** 27, 1); ${printing(right)}`).peakBytes;
  expect((hungry - lean) / 2 ** 27).toBeCloseTo(1, 0);
  expect(() => command(printing({ ...right, probes: shifted }))).toThrow(/Wrong answer/);
  expect(() => command('console.error("Out of ice."); process.exit(2);')).toThrow(/2: Out of ice/);
});

it('checks FFTW, and says how to get it where it is missing', async () => {
  expect((await measureFftw(24)).error).toBeLessThan(1e-14);
  const missing = measureFftw(24, join(folder, 'python'));
  await expect(missing).rejects.toThrow(Unavailable);
  await expect(missing).rejects.toThrow(/Install python3-pyfftw/);
});

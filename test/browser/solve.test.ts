import type { Browser } from 'puppeteer-core';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { launchChromium } from '../../src/node/chromium.js';
import type { Probe, Summary } from '../../src/result.js';
import iceBump from '../reference/cases/ice-bump.json';
import { servePage } from '../support/browser.js';

let browser: Browser;
beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(() => browser.close());

/** The largest difference at a probe over the largest reference value. */
function probeError(probes: readonly Probe[], field: 'potential' | 'velocity'): number {
  const wanted = iceBump.expected.probes.map((probe) => probe[field]);
  const gaps = wanted.map(([re, im], i) => Math.hypot(probes[i][field][0] - re, probes[i][field][1] - im));
  return Math.max(...gaps) / Math.max(...wanted.map((value) => Math.hypot(...value)));
}

it.each([
  { backend: 'webgpu', isolated: false },
  { backend: 'webgpu', isolated: true },
  { backend: 'cpu', isolated: false },
  { backend: 'cpu', isolated: true },
])(
  'meets the ice-bump reference in Chromium on $backend (isolated: $isolated)',
  async ({ backend, isolated }) => {
    const served = await servePage(browser, 'test/browser/solve.html', { isolated });
    onTestFinished(() => served.close());
    expect(served.errors).toEqual([]);
    expect(await served.page.evaluate('crossOriginIsolated')).toBe(isolated);

    const problem = { ...iceBump.problem, solver: { quadrature: 'zeta' } };
    const result = (await served.page.evaluate(
      `solveInPage(${JSON.stringify(problem)}, '${backend}')`,
    )) as Summary;
    expect(result).toMatchObject({ converged: true, backend, quadrature: 'zeta' });
    expect(probeError(result.probes, 'potential')).toBeLessThan(1e-5);
    expect(probeError(result.probes, 'velocity')).toBeLessThan(1e-5);
    expect(served.errors).toEqual([]);
  },
);

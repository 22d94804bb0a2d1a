import type { Browser } from 'puppeteer-core';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { launchChromium } from '../../src/node/chromium.js';
import type { Summary } from '../../src/result.js';
import { servePage } from '../support/browser.js';
import { probeError, referenceCase } from '../support/cases.js';

const iceBump = referenceCase('ice-bump');

let browser: Browser;
beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(() => browser.close());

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
    expect(probeError(result, iceBump.expected)).toBeLessThan(1e-5);
    expect(served.errors).toEqual([]);
  },
);

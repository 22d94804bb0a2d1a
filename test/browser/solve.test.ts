import type { Browser } from 'puppeteer-core';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { solve } from '../../src/node.js';
import { launchChromium } from '../../src/node/chromium.js';
import type { Summary } from '../../src/result.js';
import { servePage } from '../support/browser.js';
import { coarseBump, probeError, referenceCase } from '../support/cases.js';

const iceBump = referenceCase('ice-bump');

let browser: Browser;
beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(() => browser.close());

it.each([
  { backend: 'webgpu', isolated: false, quadrature: 'spectral' },
  { backend: 'webgpu', isolated: true, quadrature: 'zeta' },
  { backend: 'cpu', isolated: false, quadrature: 'zeta' },
  { backend: 'cpu', isolated: true, quadrature: 'spectral' },
] as const)(
  'solves ice-bump in Chromium on $backend by the $quadrature rule (isolated: $isolated)',
  async ({ backend, isolated, quadrature }) => {
    const served = await servePage(browser, 'test/browser/solve.html', { isolated });
    onTestFinished(() => served.close());
    expect(served.errors).toEqual([]);
    expect(await served.page.evaluate('crossOriginIsolated')).toBe(isolated);

    const problem = coarseBump(quadrature);
    const result = (await served.page.evaluate(
      `solveInPage(${JSON.stringify(problem)}, '${backend}')`,
    )) as Summary;
    expect(result).toMatchObject({ converged: true, backend, quadrature });
    expect(probeError(result, await solve(problem, { backend: 'cpu' }))).toBeLessThan(1e-7);
    // On this grid the zeta rule's own error is 2e-4.
    if (quadrature === 'spectral') expect(probeError(result, iceBump.expected)).toBeLessThan(1e-6);
    expect(served.errors).toEqual([]);
  },
);

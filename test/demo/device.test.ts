/** The built demo in Chromium, as its device comes and goes. */
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import type { Problem } from '../../src/node.js';
import { expectAnswerTo, expectMapOf, linkTo, SMALL, TINY } from '../support/demo-checks.js';
import { demoOpener, type DemoPage } from '../support/demo-page.js';

const open = demoOpener();

const DEVICE_SPY = readFileSync(new URL('../support/device-spy.js', import.meta.url), 'utf8');
/** A software adapter pays for each iteration, and so low a bump takes few. */
const lowBump = (height: number): Problem => ({
  ...TINY,
  ice: { thickness: 4, features: [{ type: 'gaussian', x: 40, y: -30, sigma: 80, height }] },
});
/** It pays for each pixel of each frame. */
const KEYHOLE = { width: 240, height: 200 };

/** What the views hold, and what the solver holds. */
async function held({ page }: DemoPage): Promise<{ resources: number; bytes: number }[]> {
  const url = await page.evaluate('solverWorker');
  const worker = page.workers().find((each) => each.url() === url);
  return Promise.all([page, worker].map((place) => place.evaluate('heldOnDevices()')));
}

test('with no WebGPU and no isolation it says so, and solves and draws on the CPU', async () => {
  const preamble = 'delete Object.getPrototypeOf(navigator).gpu';
  const demo = await open({
    hash: linkTo(SMALL, { backend: 'auto', view: 'sheet' }),
    preamble,
    isolated: false,
  });
  expect(await demo.text('#notice')).toContain('no WebGPU');
  expect(await demo.text('#status')).toContain('1 CPU thread');
  await expectAnswerTo(demo, SMALL);
  await expectMapOf(demo, SMALL);
});

test('device memory does not grow over 50 solves', async () => {
  const problem = { ...lowBump(0.02), solver: { ...TINY.solver, tolerance: 1e-2 } };
  const hash = linkTo(problem, { backend: 'webgpu' });
  const demo = await open({ hash, preamble: DEVICE_SPY, viewport: KEYHOLE });
  expect(await demo.text('#status')).not.toContain('CPU');
  // The views still draw, but the browser paints nothing.
  await demo.page.addStyleTag({ content: 'body { visibility: hidden } aside, footer { display: none }' });
  const usage = async () => JSON.parse(await demo.page.evaluate('document.body.dataset.usage'));
  const rounds = [];
  for (const round of [0, 1]) {
    if (round > 0) await demo.solving(() => demo.set('period', 9));
    const { preparations } = await usage();
    for (let turn = 1; turn < 25; turn++) await demo.solving(() => demo.set('direction', 5 * turn));
    expect(await usage(), 'a change of forcing reuses the solver').toMatchObject({ preparations });
    rounds.push(await held(demo));
  }
  for (const [i, { resources, bytes }] of rounds[0].entries()) {
    expect(bytes).toBeGreaterThan(0);
    expect(rounds[1][i].resources).toBeLessThanOrEqual(resources);
    expect(rounds[1][i].bytes).toBeLessThanOrEqual(bytes);
  }
});

test('after the GPU process dies, the picture comes back and the next solve is right', async () => {
  const problem = lowBump(0.5);
  const demo = await open({ hash: linkTo(problem, { backend: 'webgpu' }) });
  const session = await demo.page.browser().target().createCDPSession();
  await session.send('Browser.crashGpuProcess');
  await demo.page.waitForSelector('#notice:not([hidden])');
  await demo.solving(() => demo.type('direction', 120));
  const turned = { ...problem, forcing: { direction: 120 } };
  await expectAnswerTo(demo, turned);
  await expectMapOf(demo, turned);
});

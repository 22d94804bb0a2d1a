import type { Page } from 'puppeteer-core';
import { launchChromium } from '../../src/node/chromium.js';
import { serveFiles } from '../../src/node/static-server.js';
import type { Listener, Plan, Run } from '../report.js';

/** Serves the built demo on 127.0.0.1, and lends a page in Chromium, not yet loaded, with the address of `path`. */
export async function withPage<T>(
  path: string,
  use: (page: Page, address: string) => Promise<T>,
): Promise<T> {
  const server = await serveFiles('dist/demo', 0);
  try {
    const browser = await launchChromium();
    try {
      return await use(await browser.newPage(), server.address + path);
    } finally {
      await browser.close();
    }
  } finally {
    await server.close();
  }
}

/** Results come back through exposed functions, since puppeteer limits how long one call may take. */
export function runInChromium(plan: Plan, listen: Listener): Promise<Run> {
  return withPage('bench/', async (page, address) => {
    await page.goto(address, { timeout: 0 });
    await page.exposeFunction('onBenchEvent', listen);
    return new Promise<Run>((done, fail) => {
      page.once('error', fail);
      page.browser().once('disconnected', () => fail(new Error('Chromium closed during the benchmark.')));
      const start = `void runBenchmark(${JSON.stringify(plan)}, onBenchEvent).then(onBenchDone, (error) => onBenchFault(error.message))`;
      Promise.all([
        page.exposeFunction('onBenchDone', done),
        page.exposeFunction('onBenchFault', (message: string) => fail(new Error(message))),
      ])
        .then(() => page.evaluate(start))
        .catch(fail);
    });
  });
}

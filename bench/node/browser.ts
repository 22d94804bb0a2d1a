import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import type { Page } from 'puppeteer-core';
import { build, preview } from 'vite';
import { launchChromium } from '../../src/node/chromium.js';
import type { Listener, Plan, Run } from '../report.js';

/** Builds the page, serves it on 127.0.0.1 under a base path, and lends it in Chromium, not yet loaded. */
export async function withPage<T>(use: (page: Page, address: string) => Promise<T>): Promise<T> {
  const outDir = mkdtempSync(join(tmpdir(), 'flexwave-bench-'));
  const config = { configFile: resolve('bench/vite.config.ts'), build: { outDir } };
  const cleanUps: (() => unknown)[] = [() => rmSync(outDir, { recursive: true, force: true })];
  try {
    await build(config);
    const server = await preview({ ...config, base: '/bench/', preview: { port: 0 } });
    cleanUps.unshift(() => server.close());
    const browser = await launchChromium();
    cleanUps.unshift(() => browser.close());
    return await use(await browser.newPage(), server.resolvedUrls?.local[0] ?? '');
  } finally {
    for (const cleanUp of cleanUps) await cleanUp();
  }
}

/** Results come back through exposed functions, since puppeteer limits how long one call may take. */
export function runInChromium(plan: Plan, listen: Listener): Promise<Run> {
  return withPage(async (page, address) => {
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

import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Browser, Page } from 'puppeteer-core';
import { createServer } from 'vite';
import { ISOLATION_HEADERS } from '../../src/node/static-server.js';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));

export interface ServedPage {
  readonly page: Page;
  /** Console errors and uncaught exceptions so far. */
  readonly errors: readonly string[];
  close(): Promise<void>;
}

/** A list that grows with the page's console errors, uncaught exceptions and requests outside `address`. */
export function faultsOf(page: Page, address: string): readonly string[] {
  const faults: string[] = [];
  page.on('console', (message) => {
    if (message.type() === 'error') faults.push(`${message.text()} (${message.location().url ?? ''})`);
  });
  page.on('pageerror', (error) => faults.push(String(error)));
  page.on('request', (request) => {
    const url = request.url();
    if (!/^(blob|data):/.test(url) && !url.startsWith(address)) faults.push(`A request for ${url}`);
  });
  return faults;
}

/** Serves the checkout through Vite on 127.0.0.1, and opens the HTML file at `path` within it. */
export async function servePage(
  browser: Browser,
  path: string,
  { isolated }: { readonly isolated: boolean },
): Promise<ServedPage> {
  const cacheDir = mkdtempSync(join(tmpdir(), 'flexwave-vite-'));
  const server = await createServer({
    root: ROOT,
    configFile: false,
    cacheDir,
    logLevel: 'error',
    // Dependencies are found before the page loads: one found later would reload it.
    optimizeDeps: { entries: [path] },
    server: {
      host: '127.0.0.1',
      port: 0,
      watch: null,
      hmr: false,
      headers: isolated ? ISOLATION_HEADERS : {},
    },
  });
  const page = await browser.newPage();
  // Servers reuse a port, and a page from the cache would keep the last one's headers.
  await page.setCacheEnabled(false);
  const errors = faultsOf(page, 'http://127.0.0.1:');
  const close = async (): Promise<void> => {
    await page.close();
    await server.close();
    rmSync(cacheDir, { recursive: true, force: true });
  };
  try {
    await server.listen();
    // The test's own time limit applies.
    await page.goto(new URL(path, server.resolvedUrls?.local[0]).href, { timeout: 0 });
  } catch (error) {
    await close();
    throw error;
  }
  return { page, errors, close };
}

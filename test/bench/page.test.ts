import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, vi } from 'vitest';
import { withPage } from '../../bench/node/browser.js';
import { faultsOf } from '../support/browser.js';
import { scratchDirectory } from '../support/python.js';

const downloadPath = scratchDirectory();

it(
  'the built page runs under a base path, checks every kernel and the peer, and saves JSON',
  () =>
    withPage('bench/', async (page, address) => {
      const faults = faultsOf(page, address);
      const session = await page.browser().target().createCDPSession();
      await session.send('Browser.setDownloadBehavior', { behavior: 'allow', downloadPath });
      await page.goto(address, { timeout: 0 });
      expect(address).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/bench\/$/);
      expect(await page.evaluate('crossOriginIsolated')).toBe(true);
      const status = () => page.$eval('[role=status]', (element) => element.textContent);

      await page.type('[name=sizes]', '16');
      await page.click('[value=solves]');
      await page.click('#run');
      await page.click('#stop');
      expect(await status()).toMatch(/^Stopped/);

      await page.click('#run');
      await page.waitForSelector('#run:enabled', { timeout: 0 });
      expect(await status()).toBe('Done. 14 answers checked and timed, 0 failed, 0 skipped.');
      expect(await page.$$('tbody tr')).toHaveLength(14);

      await page.click('#save');
      const file = join(downloadPath, 'flexwave-benchmark.json');
      await vi.waitUntil(() => existsSync(file), { timeout: 30_000 });
      const [{ machine, rows }] = JSON.parse(readFileSync(file, 'utf8')).runs;
      expect(rows.filter((row) => row.peer)).toHaveLength(1);
      expect(rows.filter((row) => row.copyShare > 0 && row.gigaflops > 0)).toHaveLength(11);
      expect(await page.$eval('#machine', (element) => element.textContent)).toContain(machine.adapter.name);
      expect(await page.$$('.badge')).toHaveLength(Number(machine.adapter.software));
      expect(faults).toEqual([]);
    }),
  300_000,
);

import { expect, it, onTestFinished } from 'vitest';
import { launchChromium } from '../../src/node/chromium.js';
import { servePage } from '../support/browser.js';

it('reads from a device in Chromium, and rejects once it is lost', async () => {
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const served = await servePage(browser, 'test/browser/device.html', { isolated: false });
  onTestFinished(() => served.close());
  expect(await served.page.evaluate('readAroundLoss()')).toEqual([7, 'DeviceError']);
  expect(served.errors).toEqual([]);
});

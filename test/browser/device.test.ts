import { expect, it, onTestFinished } from 'vitest';
import { launchChromium } from '../../src/node/chromium.js';
import { servePage } from '../support/browser.js';

const hasBundle = process.platform === 'linux' && process.arch === 'x64';

it('reads from a device in Chromium, the bundled one where it runs, and rejects once it is lost', async () => {
  const browser = await launchChromium({ bundled: hasBundle });
  onTestFinished(() => browser.close());
  const served = await servePage(browser, 'test/browser/device.html', { isolated: false });
  onTestFinished(() => served.close());
  expect(await served.page.evaluate('readAroundLoss()')).toEqual([7, 'DeviceError']);
  expect(served.errors).toEqual([]);
});

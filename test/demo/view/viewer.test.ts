import { rgb } from 'd3-color';
import { interpolateRdBu } from 'd3-scale-chromatic';
import { decode } from 'fast-png';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { launchChromium } from '../../../src/node/chromium.js';
import { servePage } from '../../support/browser.js';
import { phaseAt } from './plane-wave.js';

let browser, served, page;
// At this size the map's 400 m by 300 m take one pixel a metre.
const VIEWPORT = { width: 564, height: 394 };
const pixelOf = (x, y) => [268 + x, 194 - y];
const heard = (name) => page.evaluate((name) => window.heard[name], name);
const display = (changes) => page.evaluate((changes) => window.viewer.setDisplay(changes), changes);

beforeAll(async () => {
  browser = await launchChromium();
  served = await servePage(browser, 'test/demo/view/viewer.html', { isolated: false });
  page = served.page;
  await page.setViewport(VIEWPORT);
  await page.evaluate('start()');
}, 120_000);

afterAll(async () => {
  await served?.close();
  await browser?.close();
});

async function snapshot() {
  const bytes = await page.evaluate(async () => [
    ...new Uint8Array(await (await window.viewer.snapshot()).arrayBuffer()),
  ]);
  const { data, width, channels } = decode(Uint8Array.from(bytes));
  return ([x, y]) => [...data.subarray(channels * (y * width + x)).subarray(0, 3)];
}

/** Against the colours of the exact elevation, Re(i · exp(i phase)). */
async function expectPlaneWave() {
  const colourAt = await snapshot();
  for (const x of [-198, -71, 3, 58, 197])
    for (const y of [-147, 41, 148]) {
      const { r, g, b } = rgb(interpolateRdBu(0.5 + Math.sin(phaseAt(x + 0.5, y - 0.5)) / 2));
      colourAt(pixelOf(x, y)).forEach((byte, n) => expect(Math.abs(byte - [r, g, b][n])).toBeLessThan(5));
    }
}

async function drag(from, to) {
  await page.mouse.move(...pixelOf(...from));
  await page.mouse.down();
  await page.mouse.move(...pixelOf(...to), { steps: 3 });
  await page.mouse.up();
}

test('WebGPU draws the exact wave between the nodes', async () => {
  expect(await page.evaluate('viewer.renderer')).toBe('webgpu');
  await expectPlaneWave();
});

test('the pointer pins, draws and turns the wave, in metres and degrees', async () => {
  await page.mouse.click(...pixelOf(50, -20));
  expect(await heard('pin')).toEqual([[50, -20]]);
  await display({ tool: 'groove' });
  await drag([0, 0], [90, 30]);
  expect(await heard('stroke')).toEqual([
    [
      [0, 0],
      [30, 10],
      [60, 20],
      [90, 30],
    ],
    'groove',
  ]);
  await display({ tool: 'source' });
  await drag([0, 50], [0, -100]);
  expect(await heard('turnWave')).toEqual([90]);
});

test('the keyboard draws, and moves a source', async () => {
  await page.mouse.move(...pixelOf(0, 0));
  await display({ tool: 'ridge' });
  for (const key of ['Enter', 'ArrowRight', 'ArrowUp', 'Enter']) await page.keyboard.press(key);
  expect(await heard('stroke')).toEqual([
    [
      [0, 0],
      [10, 0],
      [10, 10],
    ],
    'ridge',
  ]);
  await display({ tool: 'source' });
  await page.evaluate('viewer.setOverlays({ forcing: { x: 0, y: 0 } })');
  for (const key of ['ArrowUp', 'Enter']) await page.keyboard.press(key);
  expect(await heard('moveSource')).toEqual([[10, 20]]);
});

test('the sheet shows crests and troughs, and new results take no more memory', async () => {
  await display({ view: 'sheet' });
  const colourAt = await snapshot();
  const warmth = Array.from({ length: 100 }, (_, n) => colourAt([200 + n, 220])).map(([r, , b]) => r - b);
  expect(Math.max(...warmth)).toBeGreaterThan(40);
  expect(Math.min(...warmth)).toBeLessThan(-40);
  const bytes = await page.evaluate('viewer.deviceBytes');
  await page.evaluate('viewer.show(planeWave())');
  expect(await page.evaluate('viewer.deviceBytes')).toBe(bytes);
  await display({ view: 'map' });
});

test('a lost device is replaced, and the third loss falls back to a 2-D canvas', async () => {
  for (const renderer of ['webgpu', 'webgpu', 'canvas']) {
    await page.evaluate('heard.notice = undefined; devices.at(-1).destroy()');
    await page.waitForFunction('heard.notice');
    expect(await page.evaluate('viewer.renderer')).toBe(renderer);
    await expectPlaneWave();
  }
  expect(served.errors).toEqual([]);
});

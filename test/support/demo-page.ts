import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { decode } from 'fast-png';
import type { Browser, Page, Viewport } from 'puppeteer-core';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { parseProblem, type Probe, type Problem } from '../../src/node.js';
import { launchChromium } from '../../src/node/chromium.js';
import { serveFiles } from '../../src/node/static-server.js';
import { faultsOf } from './browser.js';
import { scratchDirectory } from './python.js';

const BUILT = fileURLToPath(new URL('../../dist/demo', import.meta.url));
const BASE = 'some/where/';
/** The narrowest desktop layout, since a software adapter pays for each pixel. */
const VIEWPORT = { width: 960, height: 620 };

/** A place in the picture, as shares of its width and height from the top left. */
export type Place = readonly [across: number, down: number];

interface Options {
  readonly hash?: string;
  readonly isolated?: boolean;
  readonly viewport?: Viewport;
  /** A script to run first in the page and in the solver's worker. */
  readonly preamble?: string;
}

/** Runs in the page, before its own scripts. */
function instrument(preamble: string): void {
  const moduleOf = (text: string) => URL.createObjectURL(new Blob([text], { type: 'text/javascript' }));
  globalThis.Worker = class extends Worker {
    constructor(url, options) {
      const wrapped = moduleOf(`import '${moduleOf(preamble)}'; import '${new URL(url, location.href)}';`);
      super(wrapped, options);
      globalThis.solverWorker = wrapped;
    }
  };
}

/** Runs in the page. It keeps the downloads, and each headline that the status shows. */
function record(): void {
  Object.assign(globalThis, { headlines: [], downloads: [] });
  HTMLAnchorElement.prototype.click = function () {
    globalThis.downloads.push(this.href);
  };
  new MutationObserver((changes) => {
    for (const { target, addedNodes } of changes)
      if (target.role === 'status' && addedNodes.length) globalThis.headlines.push(addedNodes[0].textContent);
  }).observe(document, { childList: true, subtree: true });
}

/** Runs in the page. The footer grows with its text, which would move the picture between a look and a click. */
function holdStill(): void {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync('footer { flex: none; height: 120px; overflow: hidden }');
  document.adoptedStyleSheets = [sheet];
}

/** The built demo in a tab, driven as a user would. */
export class DemoPage {
  constructor(readonly page: Page) {}

  text(selector: string): Promise<string> {
    return this.page.$eval(selector, (element) => element.textContent);
  }

  headlines(): Promise<string[]> {
    return this.page.evaluate(() => globalThis.headlines);
  }

  async until(condition: string | (() => unknown)): Promise<void> {
    await this.page.waitForFunction(condition, { polling: 20 });
  }

  /** Does something, and waits for the answer that follows. */
  async solving(act: () => Promise<unknown>): Promise<void> {
    await this.page.evaluate('headlines.length = 0');
    await act();
    await this.solved();
  }

  async solved(): Promise<void> {
    await this.until(
      `headlines.length && document.querySelector('[data-state=solved], [data-state=failed]')`,
    );
    expect(await this.text('#status'), await this.text('[role=alert]')).toMatch(/^Solved/);
  }

  /** Pastes a link into the address bar. */
  async follow(hash: string): Promise<void> {
    await this.page.evaluate((to) => (location.hash = to), hash);
  }

  async message(): Promise<string> {
    await this.until(() => document.querySelector('[role=alert]').textContent);
    return this.text('[role=alert]');
  }

  async type(control: string, value: number): Promise<void> {
    await this.page.$eval(`[data-testid=${control}]`, (input) => (input.focus(), input.select()));
    await this.page.keyboard.sendCharacter(String(value));
    await this.page.keyboard.press('Enter');
  }

  /** As `type`, but with no key events, for each of which the browser draws a frame. */
  async set(control: string, value: number): Promise<void> {
    await this.page.$eval(
      `[data-testid=${control}]`,
      (input, text) => Object.assign(input, { value: text }).dispatchEvent(new Event('change')),
      String(value),
    );
  }

  /** Drags files from the disk onto the picture. */
  async drop(...files: string[]): Promise<void> {
    const session = await this.page.createCDPSession();
    const [x, y] = await this.onScreen([0.5, 0.5]);
    const data = { items: [], files, dragOperationsMask: 1 };
    for (const type of ['dragEnter', 'dragOver', 'drop'] as const)
      await session.send('Input.dispatchDragEvent', { type, x, y, data });
  }

  async drag(from: Place, to: Place): Promise<void> {
    await this.page.mouse.move(...(await this.onScreen(from)));
    await this.page.mouse.down();
    await this.page.mouse.move(...(await this.onScreen(to)), { steps: 5 });
    await this.page.mouse.up();
  }

  /** Pins a probe by a click, and returns it. */
  async pin(place: Place): Promise<Probe> {
    await this.solving(async () => this.page.mouse.click(...(await this.onScreen(place))));
    return (await this.answer()).probes.at(-1);
  }

  async answer(): Promise<{ probes: Probe[] }> {
    const rows = await this.page.$$eval('[data-testid=probe]', (all) => all.map(({ title }) => title));
    return { probes: rows.map((row) => JSON.parse(row)) };
  }

  async save(button: 'problem' | 'picture' | 'netcdf' | 'csv'): Promise<Buffer> {
    await this.page.click(`#save-${button}`);
    await this.until('downloads.length');
    const encoded = await this.page.evaluate(async () => {
      const bytes = await (await fetch(globalThis.downloads.pop())).bytes();
      return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
    });
    return Buffer.from(encoded, 'base64');
  }

  async savedProblem(): Promise<Problem> {
    return parseProblem(await this.save('problem'), 'the saved problem');
  }

  /** The red, green and blue that are on screen now, by place. */
  async picture(): Promise<(place: Place) => number[]> {
    await this.page.evaluate(
      () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))),
    );
    const { width, channels, data } = decode(await this.page.screenshot({ optimizeForSpeed: true }));
    const box = await this.box();
    return ([across, down]) => {
      const at = Math.floor(box.y + down * box.height) * width + Math.floor(box.x + across * box.width);
      return [...data.subarray(channels * at, channels * at + 3)];
    };
  }

  private async onScreen([across, down]: Place): Promise<[number, number]> {
    const { x, y, width, height } = await this.box();
    return [x + across * width, y + down * height];
  }

  private box(): Promise<DOMRect> {
    return this.page.$eval('#viewer', (viewer) => viewer.getBoundingClientRect().toJSON());
  }
}

/**
 * Gives a test file a browser, and the function that opens the built demo under a base path, solved. A tab
 * costs seconds, so it stays open until the next is asked for. A test fails on any console error, and on any
 * request outside that path.
 */
export function demoOpener(): (options?: Options) => Promise<DemoPage> {
  const site = scratchDirectory();
  let browser: Browser;
  let faults: readonly string[] = [];
  let reported = 0;
  let close = async () => {};
  beforeAll(async () => {
    cpSync(BUILT, join(site, BASE), { recursive: true });
    browser = await launchChromium();
  });
  afterEach(() => {
    const fresh = faults.slice(reported);
    reported = faults.length;
    expect(fresh).toEqual([]);
  });
  afterAll(async () => {
    await close();
    await browser.close();
  });

  return async ({ hash = '', isolated = true, viewport = VIEWPORT, preamble } = {}) => {
    await close();
    expect(faults.slice(reported)).toEqual([]);
    const server = await serveFiles(site, 0, { isolated });
    const page = await browser.newPage();
    [faults, reported] = [faultsOf(page, server.address + BASE), 0];
    close = async () => {
      await page.close();
      await server.close();
    };
    page.setDefaultTimeout(100_000);
    await page.setViewport(viewport);
    await page.emulateMediaFeatures([{ name: 'prefers-reduced-motion', value: 'reduce' }]);
    for (const script of [record, holdStill]) await page.evaluateOnNewDocument(script);
    if (preamble) {
      await page.evaluateOnNewDocument(preamble);
      await page.evaluateOnNewDocument(instrument, preamble);
    }
    await page.goto(server.address + BASE + hash);
    expect(await page.evaluate('crossOriginIsolated')).toBe(isolated);
    const demo = new DemoPage(page);
    await demo.solved();
    return demo;
  };
}

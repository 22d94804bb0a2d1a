/** `npm run bench:demo`: how soon the built demo answers, and how long it holds the main thread. */
import { Command, Option } from 'commander';
import type { Page } from 'puppeteer-core';
import { withPage } from './browser.js';

/** In ms: the browser reports no shorter task. */
const LONG_TASK = 50;
const SOLVE_BUTTON = '[data-testid=solve-at-this-resolution]';
const BACKENDS = ['auto', 'webgpu', 'cpu'] as const;

interface Options {
  readonly scene: string;
  readonly resolution: string;
  readonly backend: (typeof BACKENDS)[number];
  readonly screenshot?: `${string}.png`;
}

/** In ms from the start of loading. */
interface Timeline {
  /** When the status last gave an outcome, which is after the picture is on screen. Zero while it works. */
  settled: number;
  readonly tasks: { readonly startTime: number; readonly duration: number }[];
}

declare const timeline: Timeline;

/** Runs in the page, before its own scripts. */
function watch(): void {
  Object.assign(globalThis, { timeline: { settled: 0, tasks: [] } });
  new PerformanceObserver((entries) => timeline.tasks.push(...entries.getEntries())).observe({
    type: 'longtask',
  });
  new MutationObserver(() => {
    timeline.settled = document.querySelector('#status[data-state=working]') ? 0 : performance.now();
  }).observe(document, { subtree: true, attributeFilter: ['data-state'] });
}

/** Waits for the outcome of what began at `start`, and prints it. */
async function report(page: Page, title: string, start: number): Promise<void> {
  // Puppeteer limits how long one call may take, so this asks again and again.
  while (!(await page.evaluate((from) => timeline.settled > from, start)))
    await new Promise((resolve) => setTimeout(resolve, 250));
  const { seconds, longest, status, alert } = await page.evaluate(
    (from) => ({
      seconds: (timeline.settled - from) / 1000,
      longest: Math.max(
        0,
        ...timeline.tasks.filter((task) => task.startTime >= from).map((task) => task.duration),
      ),
      status: document.querySelector('#status')?.textContent ?? '',
      alert: document.querySelector('[role=alert]')?.textContent,
    }),
    start,
  );
  if (alert || !status.startsWith('Solved')) throw new Error(`${title}: ${alert || status}`);
  console.log(`${title}: solved and drawn in ${seconds.toFixed(1)} s`);
  console.log(`  Longest main-thread task: ${longest || `under ${LONG_TASK}`} ms\n  ${status}`);
}

async function measure(page: Page, address: string, options: Options): Promise<void> {
  const { scene, resolution, backend, screenshot } = options;
  const now = (): Promise<number> => page.evaluate(() => performance.now());
  await page.setViewport({ width: 1440, height: 900 });
  await page.evaluateOnNewDocument(watch);
  await page.goto(address);
  await report(page, 'The first scene, from the start of loading', 0);

  await page.select('[data-testid=back-end]', backend);
  let start = await now();
  await page.click(`[data-testid=gallery-${scene}]`);
  await report(page, `${scene}, at its own resolution`, start);

  await page.select('[data-testid=resolution]', resolution);
  await page.waitForSelector(SOLVE_BUTTON, { visible: true });
  start = await now();
  await page.click(SOLVE_BUTTON);
  await report(page, `${scene}, at ${resolution} points a side`, start);
  if (screenshot) await page.screenshot({ path: screenshot });
}

const options = new Command('npm run bench:demo --')
  .description('Times the built demo in Chromium, in a window of 1440 × 900.')
  .option('--scene <name>', 'a gallery scene other than the first', 'random-12km')
  .option('--resolution <points>', "one of the page's resolutions", '1024')
  .addOption(new Option('--backend <name>', "the scene's back end").choices(BACKENDS).default('auto'))
  .option('--screenshot <file.png>', 'save the page as it ends')
  .parse()
  .opts<Options>();
await withPage('', (page, address) => measure(page, address, options));

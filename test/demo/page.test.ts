/** The built demo in Chromium: scenes, edits, files and links. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { decode } from 'fast-png';
import { beforeAll, expect, test } from 'vitest';
import { examples } from '../../src/node.js';
import { probeError, relativeError } from '../support/compare.js';
import { expectAnswerTo, expectMapOf, linkTo, PLACES, SMALL, TINY } from '../support/demo-checks.js';
import { demoOpener, type DemoPage } from '../support/demo-page.js';
import { writeFixtures } from '../support/netcdf-fixtures.js';
import { runPython, scratchDirectory } from '../support/python.js';

const open = demoOpener();
const directory = scratchDirectory();

function fileOf(name: string, content: string | Buffer): string {
  writeFileSync(join(directory, name), content);
  return join(directory, name);
}

/** The tests share one tab. */
let demo: DemoPage;
beforeAll(async () => {
  demo = await open({ hash: linkTo(SMALL).slice(0, -9) });
});

const visit = (...link: Parameters<typeof linkTo>) => demo.solving(() => demo.follow(linkTo(...link)));

test('it opens on a solved scene, with a message where its link is bad', async () => {
  expect(await demo.message()).toMatch(/link.*cut short/);
  await demo.page.click('#message button');
  expect(await demo.text('#status')).toMatch(
    /^Solved iterations \d+ residual \S+ error estimate \S+ grid \d+ × \d+ .* time .* adapter \S/,
  );
  await expectAnswerTo(demo, examples['ice-bump']);
  const colourAt = await demo.picture();
  expect(new Set(PLACES.map((place) => String(colourAt(place)))).size).toBeGreaterThan(50);
});

test("a link's scene is drawn as the library solves it, in both views", async () => {
  await visit(SMALL);
  await expectAnswerTo(demo, SMALL);
  await expectMapOf(demo, SMALL);

  const map = PLACES.map(await demo.picture());
  await demo.page.click('[data-testid=views-sheet]');
  const redrawn = async () => {
    const sheet = PLACES.map(await demo.picture());
    const changed = sheet.filter((colour, i) => relativeError(colour, map[i]) > 0.1);
    return new Set(changed.map(String)).size;
  };
  await expect.poll(redrawn, { timeout: 60_000 }).toBeGreaterThan(50);
  const { data } = decode(await demo.save('picture'));
  expect(new Set(data).size).toBeGreaterThan(200);
});

test('a drawn ridge is on the map and in the saved problem, and can be undone and shared', async () => {
  await visit(SMALL, { quantity: 'thickness' });
  const before = await demo.answer();
  const lightness = async () => (await demo.picture())([0.45, 0.25]).reduce((sum, part) => sum + part);
  const plain = await lightness();

  await demo.page.click('[data-testid=tools-ridge]');
  await demo.solving(() => demo.drag([0.38, 0.25], [0.52, 0.25]));
  await demo.page.click('[data-testid=tools-pan]');
  const [ridged, saved] = [await demo.answer(), await demo.savedProblem()];
  expect(saved.ice.features.map(({ type }) => type)).toEqual(['gaussian', 'ridge']);
  await expectAnswerTo(demo, saved);
  expect(probeError(ridged, before)).toBeGreaterThan(1e-3);
  expect(Math.abs((await lightness()) - plain)).toBeGreaterThan(30);

  const { hash } = new URL(demo.page.url());
  await demo.solving(() => demo.page.click('#undo'));
  expect(probeError(await demo.answer(), before)).toBeLessThan(1e-6);
  expect(await lightness()).toBe(plain);

  await demo.solving(() => demo.follow(hash));
  expect(probeError(await demo.answer(), ridged)).toBeLessThan(1e-6);
});

test('a change of period in mid-solve cancels that solve, and only the last is called solved', async () => {
  await visit(SMALL);
  await demo.page.evaluate(() => {
    const status = document.querySelector('#status');
    const observer = new MutationObserver(() => {
      if (!status.textContent.startsWith('Solving')) return;
      observer.disconnect();
      const period = Object.assign(document.querySelector('[data-testid=period]'), { value: '10' });
      period.dispatchEvent(new Event('change'));
    });
    observer.observe(status, { childList: true });
  });
  await demo.solving(() => demo.type('period', 7));
  expect((await demo.headlines()).join()).toMatch(/^(?!.*Solved,).*Solving.*Setting up.*Solved$/);
  await expectAnswerTo(demo, { ...SMALL, wave: { period: 10 } });
});

test('a dropped problem or map is solved, and a bad file keeps the scene', async () => {
  const problem = { ...SMALL, forcing: { type: 'gaussian', x: -100, y: 50, sigma: 70 } } as const;
  await demo.solving(() => demo.drop(fileOf('load.json', JSON.stringify(problem))));
  await expectAnswerTo(demo, problem);

  const kept = await demo.answer();
  for (const [name, content, cause] of [
    ['typo.json', JSON.stringify({ ...SMALL, '<b>ice</b>': 1 }), '<b>ice</b>'],
    ['noise.nc', 'no map at all', 'noise.nc'],
  ]) {
    await demo.drop(fileOf(name, content));
    expect(await demo.message()).toContain(cause);
    await demo.page.click('#message button');
  }
  expect(await demo.answer()).toEqual(kept);
  expect(await demo.text('#status')).toMatch(/^Solved/);

  writeFixtures(directory, `write('shelf.nc', h=20 + I[:9, :12] / 8, x=X[:12], y=Y[:9])`);
  await demo.solving(() => demo.drop(join(directory, 'shelf.nc')));
  await demo.pin([0.45, 0.5]);
  const saved = await demo.savedProblem();
  expect(saved.ice.map.file).toBe('shelf.nc');
  await expectAnswerTo(demo, saved, directory);

  fileOf('result.nc', await demo.save('netcdf'));
  const summary = runPython(`import netCDF4; print(netCDF4.Dataset('result.nc').summary)`, directory);
  expect(JSON.parse(summary)).toMatchObject(await demo.answer());
});

test('a bad link that is pasted in gets a message, and keeps the scene', async () => {
  await visit(TINY);
  await demo.follow(linkTo({ ...TINY, wave: { period: -1 } }));
  expect(await demo.message()).toContain('wave.period');
  await expectAnswerTo(demo, TINY);
});

test('the gallery loads its scenes, and the benchmark is a click away', async () => {
  await demo.solving(() => demo.page.click('[data-testid=gallery-ice-bump]'));
  await expectAnswerTo(demo, examples['ice-bump']);
  // The rolls take long to solve, so the test does not wait for them.
  await demo.page.click('[data-testid=gallery-rolls-transmit]');
  expect((await demo.savedProblem()).ice.features).toMatchObject(examples['rolls-transmit'].ice.features);

  await Promise.all([demo.page.waitForNavigation(), demo.page.click('a[href="bench/"]')]);
  await demo.page.waitForSelector('#run:enabled');
});

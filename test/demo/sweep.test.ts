/** A frequency sweep in the built demo. */
import { expect, test } from 'vitest';
import { solve } from '../../src/node.js';
import { relativeError } from '../support/compare.js';
import { expectAnswerTo, linkTo, TINY } from '../support/demo-checks.js';
import { demoOpener } from '../support/demo-page.js';

const open = demoOpener();

test('the curve grows, a click or a key shows its field, and an edit puts it out of date', async () => {
  // Far more waves than the test waits for, 0.01 s apart.
  const problem = { ...TINY, probes: [], sweep: { 'wave.period': '9:28:1901' } };
  const demo = await open({ hash: linkTo(problem) });
  const { page } = demo;
  const points = () => page.$eval('#sweep-curve .line', (line) => line.getAttribute('d').split('L').length);
  const grown = async (beyond: number) => expect.poll(points, { timeout: 100_000 }).toBeGreaterThan(beyond);

  await demo.solving(() => page.click('#sweep-run'));
  const probes = (await demo.answer()).probes.map(({ x, y }) => [x, y] as const);
  expect(probes).toHaveLength(2);
  await grown(2);
  expect(await demo.text('#sweep-status')).toMatch(/^\d+ of 1901 waves, about .* left/);

  await demo.solving(() => page.click('#sweep-plot', { offset: { x: 10, y: 60 } }));
  await grown(await points());
  await page.click('#sweep-run');
  await expectAnswerTo(demo, { ...TINY, probes, wave: { period: 9 } });

  expect(await demo.text('#sweep-run')).toBe('Continue');
  await page.focus('#sweep-plot');
  await page.keyboard.press('ArrowRight');
  await demo.solving(() => page.keyboard.press('Enter'));
  const expected = (await solve({ ...TINY, probes, wave: { period: 9.01 } }, { backend: 'cpu' })).probes;
  const [first, second] = expected.map(({ potential }) => Number(Math.hypot(...potential).toPrecision(4)));
  expect(await demo.text('#sweep-readout')).toContain(`T 9.01 s1 ${first}2 ${second}`);
  expect(await page.$$('#sweep-curve .shown')).toHaveLength(1);

  const [header, ...rows] = String(await demo.save('csv'))
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  expect(rows).toHaveLength(await points());
  const cells = ['re', 'im'].map((part) => Number(rows[1][header.indexOf(`potential_1_${part}`)]));
  expect(relativeError(cells, (await demo.answer()).probes[1].potential)).toBeLessThan(1e-6);

  await demo.solving(() => demo.type('thickness', 5));
  await page.waitForSelector('#sweep-stale:not([hidden])');
  await page.waitForSelector('#sweep-plot[aria-disabled=true]');
  await page.waitForSelector('#save-csv:disabled');
});

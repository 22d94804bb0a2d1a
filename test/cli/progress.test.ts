import { afterEach, expect, test, vi } from 'vitest';
import { showProgress } from '../../src/cli/progress.js';

afterEach(() => vi.unstubAllEnvs());

/** What is written for a report at each of these times, in milliseconds. */
function written(isTTY: boolean, columns: number, times: number[], residual = 1e-4): string[] {
  vi.stubEnv('TERM', 'xterm');
  const texts: string[] = [];
  let now = 0;
  const display = showProgress({ isTTY, columns, write: (text) => texts.push(text) }, () => now);
  for (now of times) display.update({ stage: 'solve', iterations: 7, residual, tolerance: 1e-8 });
  display.clear();
  return texts;
}

test('the bar is half full at half the digits, skips rapid reports, and is erased at the end', () => {
  expect(written(true, 80, [1000, 1001])).toEqual([
    `\r\x1b[K${'█'.repeat(12)}${'░'.repeat(12)}  50%  iteration 7, residual 1.0e-4, 1.0 s`,
    '\r\x1b[K',
  ]);
});

test.each([0, 5, NaN, Infinity])('the bar fits a narrow terminal at a residual of %f', (residual) => {
  expect(written(true, 40, [0], residual)[0].slice(4)).toMatch(/^[█░]{24} +(0|100)% .{9}$/);
});

test('a log gets plain lines, ever further apart', () => {
  const everySecond = Array.from({ length: 200 }, (_, i) => 1000 * i);
  expect(written(false, 80, everySecond)).toEqual(
    [2, 4, 8, 16, 32, 64, 124, 184].map((seconds) => `iteration 7, residual 1.0e-4, ${seconds}.0 s\n`),
  );
});

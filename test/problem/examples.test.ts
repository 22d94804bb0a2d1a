import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { examples } from '../../src/problem/examples.js';
import { checkProblem } from '../../src/problem/schema.js';
import { axesOf } from '../../src/sweep/axes.js';

test("the paper's cases are bundled, and inherited names are not", () => {
  expect(Object.keys(examples)).toEqual(
    expect.arrayContaining(['paper-bump', 'random-12km', 'rolls-bragg', 'ridges', 'spiral']),
  );
  expect('constructor' in examples).toBe(false);
});

test('the rolls sweep has the ice of the single rolls cases, and the 976 published frequencies', () => {
  const { ice, sweep } = checkProblem(examples['rolls-sweep']);
  expect(ice).toEqual(checkProblem(examples['rolls-bragg']).ice);
  const [{ values }] = axesOf(sweep ?? {});
  expect([values.length, values[0], values[295], values[651], values[975]]).toEqual([
    976, 0.1, 0.395, 0.76, 4,
  ]);
});

const singles = Object.keys(examples).filter((name) => !examples[name].sweep);

test.each(singles)('%s is valid, described, and the problem of its reference case', (name) => {
  const path = new URL(`../reference/cases/${name}.json`, import.meta.url);
  const reference = JSON.parse(readFileSync(path, 'utf8')) as { problem: unknown };
  const { description, ...problem } = examples[name];
  expect(description).toMatch(/^\w.*\.$/);
  expect(problem).toEqual(reference.problem);
  expect(checkProblem(problem)).toMatchObject(problem);
});

import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { examples } from '../../src/problem/examples.js';
import { checkProblem } from '../../src/problem/schema.js';

test("the paper's cases are bundled, and inherited names are not", () => {
  expect(Object.keys(examples)).toEqual(
    expect.arrayContaining(['paper-bump', 'random-12km', 'rolls-bragg', 'ridges', 'spiral']),
  );
  expect('constructor' in examples).toBe(false);
});

test.each(Object.keys(examples))('%s is valid, described, and the problem of its reference case', (name) => {
  const path = new URL(`../reference/cases/${name}.json`, import.meta.url);
  const reference = JSON.parse(readFileSync(path, 'utf8')) as { problem: unknown };
  const { description, ...problem } = examples[name];
  expect(description).toMatch(/^\w.*\.$/);
  expect(problem).toEqual(reference.problem);
  expect(checkProblem(problem)).toMatchObject(problem);
});

import { expect, test } from 'vitest';
import * as browser from '../../src/index.js';
import * as node from '../../src/node.js';

const { CapacityError, encode, examples, InputError, parseProblem, plan, solve } = node;
const problem = examples['ice-bump'];
const cpu = { backend: 'cpu' } as const;

test('both entries offer the same names', () => {
  expect(Object.keys(node).sort()).toEqual(Object.keys(browser).sort());
});

test('a plan tells what the solve then does', async () => {
  const { memoryBytes, software, ...shared } = await plan(problem, cpu);
  const result = await solve(problem, cpu);
  expect(result).toMatchObject(shared);
  expect(software).toBe(false);
  expect(memoryBytes).toBeGreaterThan(5 * result.fields.potential.byteLength);

  expect(new TextDecoder().decode((await encode(result, 'nc')).subarray(1, 4))).toBe('HDF');
  await expect(encode(result, 'xls' as 'nc')).rejects.toThrow(InputError);
});

test('a plan refuses a grid that is too large or cuts the ice', async () => {
  await expect(plan({ ...problem, grid: { spacing: 0.01 } }, cpu)).rejects.toThrow(CapacityError);
  await expect(plan({ ...problem, grid: { x: [0, 99], spacing: 9 } }, cpu)).rejects.toThrow(/edge cuts off/);
});

test('parseProblem checks a problem, and leaves it as written', () => {
  const text = '{ "wave": { "period": 6 }, /* m */ "ice": { "thickness": 2 }, }';
  expect(parseProblem(text)).toEqual({ wave: { period: 6 }, ice: { thickness: 2 } });
  expect(() => parseProblem(text.replace('2', '-2'), 'a.json')).toThrow(/^a\.json: ice\.thickness/);
});

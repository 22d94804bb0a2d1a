import { expect, test } from 'vitest';
import { parseSetting, withSetting } from '../../src/problem/overrides.js';

test.each<[string, unknown]>([
  ['k=10', 10],
  [' k = -.5e1 ', -5],
  ['k=+5.', 5],
  ['k=[[0, 1]]', [[0, 1]]],
  ['k={"x": 1}', { x: 1 }],
  ['k="2024"', '2024'],
  ['k=zeta', 'zeta'],
  ['k=0x10', '0x10'],
  ['k=1,5', '1,5'],
  ['k=runs/h=5.nc', 'runs/h=5.nc'],
  ['k=[old] shelf.nc', '[old] shelf.nc'],
])('the setting %j has the value %j', (text, value) => {
  expect(parseSetting(text)).toEqual(['k', value]);
});

test.each([
  ['grid.spacing', 'must be KEY=VALUE'],
  ['=1', 'must be KEY=VALUE'],
  ['grid.spacing=', 'must be KEY=VALUE'],
  ['grid.x=[1 2]', 'The value of grid.x, line 1, column 4'],
])('the setting %j is refused', (text, message) => {
  expect(() => parseSetting(text)).toThrow(message);
});

const problem = { wave: { omega: 1 }, ice: { thickness: 5, features: [{ sigma: 1, height: 2 }] } };

test.each<[string, object]>([
  ['grid.spacing', { grid: { spacing: 7 } }],
  ['wave.period', { wave: { period: 7 } }],
  ['probes.0.0', { probes: [[7]] }],
  ['ice.features.0.sigma', { ice: { thickness: 5, features: [{ sigma: 7, height: 2 }] } }],
  ['ice.features[1].x', { ice: { thickness: 5, features: [{ sigma: 1, height: 2 }, { x: 7 }] } }],
])('setting %s changes that alone, in a copy', (key, changed) => {
  const given = structuredClone(problem);
  expect(withSetting(given, key, 7)).toEqual({ ...problem, ...changed });
  expect(given).toEqual(problem);
});

test.each([
  ['ice.features.2.x', 'ice.features is a list of 1, so it takes an index from 0 to 1'],
  ['ice.features.sigma', 'takes an index'],
  ['ice.thickness.mean', 'ice.thickness is 5, which has no keys'],
  ['grid..spacing', 'is not a key'],
  ['__proto__.x', 'is not a key'],
])('setting %s is refused', (key, message) => {
  expect(() => withSetting(problem, key, 7)).toThrow(message);
});

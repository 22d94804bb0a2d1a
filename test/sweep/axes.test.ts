import { expect, it } from 'vitest';
import { InputError } from '../../src/errors.js';
import { axesOf, parseValues, valuesAt } from '../../src/sweep/axes.js';

it.each([
  ['0.1:0.5:5', [0.1, 0.2, 0.3, 0.4, 0.5]],
  ['3:1:3', [3, 2, 1]],
  ['-0.3:0.3:7', [-0.3, -0.2, -0.1, 0, 0.1, 0.2, 0.3]],
  [' 6, 8e0 ,+.5', [6, 8, 0.5]],
  ['1:2:2,5,7:7:1', [1, 2, 5, 7]],
  ['5e9:7e9:3', [5e9, 6e9, 7e9]],
])('reads %s as the numbers that a user would type', (text, expected) => {
  expect(parseValues(text, 'key')).toEqual(expected);
});

it.each([
  [{ a: '' }, /neither a number nor a range/],
  [{ a: '1,,2' }, /neither a number nor a range/],
  [{ a: '1:2' }, /FROM:TO:COUNT/],
  [{ a: '0x10' }, /neither a number/],
  [{ a: '1:2:0.1' }, /not in a step/],
  [{ a: '1:2:1' }, /from 2/],
  [{ a: '1:2:1e9' }, /at most/],
  [{ a: '1e999' }, /finite/],
  [{ a: [] }, /one or more/],
  [{ a: [1, NaN] }, /finite/],
  [{ a: '1,2,1' }, /1 comes twice/],
  [{ a: '1:2:2000', b: '1:2:2000' }, /4000000 rows/],
  [{ 'wave.omega': [1], 'wave.period': [2] }, /The wave is varied twice/],
  [{ 'a[0].b': [1], 'a.0.b': [2] }, /a.0.b is varied twice/],
  [{}, /needs a key/],
  [undefined, /needs a key/],
])('refuses %j', (vary, message) => {
  expect(() => axesOf(vary)).toThrow(InputError);
  expect(() => axesOf(vary)).toThrow(message);
});

it('runs the last key fastest', () => {
  const axes = axesOf({ a: [1, 2], b: '7:9:3' });
  expect([0, 1, 3, 5].map((index) => Object.values(valuesAt(axes, index)))).toEqual([
    [1, 7],
    [1, 8],
    [2, 7],
    [2, 9],
  ]);
});

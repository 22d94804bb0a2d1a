import { expect, test } from 'vitest';
import { InputError } from '../../src/errors.js';
import { withSetting } from '../../src/problem/overrides.js';
import { checkProblem } from '../../src/problem/schema.js';

const least = { wave: { period: 6 }, ice: { thickness: 5 } };
const bump = { type: 'gaussian', x: 0, y: 0, sigma: 80, height: 5 };
const base = withSetting(least, 'ice.features', [bump]);

function complaintAbout(problem: unknown): string {
  try {
    checkProblem(problem);
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
  throw new Error('The problem was accepted.');
}

test('defaults are filled in on a copy, and checking again changes nothing', () => {
  const given = structuredClone(least);
  const checked = checkProblem(given);
  expect(checked).toEqual({
    wave: { period: 6 },
    ice: { thickness: 5, youngsModulus: 7e9, poissonRatio: 0.33, density: 917, damping: 0, features: [] },
    water: { density: 1025, gravity: 9.8 },
    forcing: { type: 'plane', direction: 0, amplitude: 1 },
    grid: {},
    solver: { accuracy: 1e-6, tolerance: 1e-8, quadrature: 'spectral', preconditioner: 'auto' },
    probes: [],
  });
  expect(given).toEqual(least);
  expect(checkProblem(checked)).toEqual(checked);
});

test('the default tolerance stays under a tight accuracy, and a given one is kept', () => {
  const toleranceOf = (solver: object) => checkProblem({ ...least, solver }).solver.tolerance;
  expect(toleranceOf({ accuracy: 1e-3 })).toBe(1e-8);
  expect(toleranceOf({ accuracy: 1e-10 }) / 1e-12).toBeCloseTo(1, 12);
  expect(toleranceOf({ accuracy: 1e-10, tolerance: 1e-4 })).toBe(1e-4);
});

test.each<[string, unknown]>([
  ['$schema', './node_modules/flexwave/docs/problem.schema.json'],
  ['description', 'A note'],
  ['forcing.direction', -30],
  ['ice', { map: { file: 'shelf.nc' } }],
  ['wave', { omega: undefined, frequency: 0.1 }],
])('%s may be %j', (key, value) => {
  const problem = withSetting(base, key, value) as object;
  expect(checkProblem(problem)).toMatchObject(problem);
});

test.each<[string, unknown, string]>([
  ['ice.thicknes', 5, 'Unknown key ice.thicknes. Did you mean ice.thickness?'],
  ['ice.YoungsModulus', 5, 'Did you mean ice.youngsModulus?'],
  ['solver.tol', 1e-3, 'Did you mean solver.tolerance?'],
  ['probse', [], 'Did you mean probes?'],
  ['spacing', 10, 'Did you mean ice.map.spacing or grid.spacing or output.window.spacing?'],
  ['density', 900, 'Did you mean ice.density or water.density?'],
  ['ice.features.0.sgima', 1, 'Did you mean ice.features.0.sigma?'],
  ['forcing.sigma', 10, 'It needs "type": "gaussian" beside it.'],
  ['ice.features.0.type', 'gausian', 'Did you mean "gaussian"?'],
  [
    'ice.features.0.type',
    undefined,
    'ice.features.0.type is missing, and must be one of "gaussian", "rolls"',
  ],
  ['forcing.type', 'plain', 'Did you mean "plane"?'],
  ['solver.quadrature', 'Zeta', 'must be one of "zeta", "spectral". Did you mean "zeta"?'],
  ['wave', undefined, 'wave is missing'],
  ['wave', {}, 'exactly one of omega, period, frequency and wavenumber'],
  ['wave', { omega: 1, period: 6 }, 'wave is {"omega": 1, "period": 6}, but must have exactly one'],
  ['wave.period', 0, 'wave.period is 0, but must be a number above 0. (The period, in s.)'],
  ['wave.period', NaN, 'wave.period is NaN, but must be a number'],
  ['wave.period', Infinity, 'wave.period is Infinity, but must be a number'],
  ['ice.thickness', undefined, 'ice.thickness is needed where there is no ice.map'],
  ['ice.thickness', '5 m', 'no quotes or unit'],
  ['ice.thickness', -5, 'ice.thickness is -5, but must be a number no less than'],
  ['ice.poissonRatio', 0.7, 'above -1 and no more than 0.5'],
  ['ice.damping', -1, 'no less than 0'],
  ['ice.features', bump, 'must be a list'],
  ['ice.features.0.sigma', undefined, 'ice.features.0.sigma is missing'],
  ['ice.features.1', { type: 'ridge', points: [[0, 0]], sigma: 1, height: 1 }, 'a list of at least 2'],
  ['ice.map', 'shelf.nc', 'must be an object, in braces'],
  ['ice.map.file', '', 'text that is not empty'],
  ['grid.x', [5, -5], 'grid.x is [5, -5], but must be [from, to], with the lesser number first'],
  ['grid.x', [5], 'a list of 2 numbers'],
  ['grid.spacing', null, 'grid.spacing is null, but must be a number'],
  ['solver.restart', 2.5, 'a whole number'],
  ['probes', [0, 0], 'probes.0 is 0, but must be a list of 2 or 3 numbers'],
  ['probes', [[0, 'north']], 'probes.0.1 is "north", but must be a number'],
])('%s = %j is refused', (key, value, message) => {
  expect(complaintAbout(withSetting(base, key, value))).toContain(message);
});

test.each([[null], [undefined], [[]], ['ice-bump']])('%j is not a problem', (value) => {
  expect(complaintAbout(value)).toMatch(/^The problem is .* must be an object/);
});

test('a misspelt key is not also reported as missing', () => {
  expect(complaintAbout({ wave: { period: 6 }, ise: { thickness: 5 } })).toMatch(/^Unknown key ise\..*$/);
});

test('a complaint stays short, however large or circular the input', () => {
  const circular: Record<string, unknown> = {};
  circular.self = circular;
  const probes = [circular, 'x'.repeat(1e5), ...Array<number>(998).fill(0)];
  const complaint = complaintAbout({ ...least, probes });
  expect(complaint).toMatch(/And 995 more\.$/);
  expect(complaint.length).toBeLessThan(700);
});

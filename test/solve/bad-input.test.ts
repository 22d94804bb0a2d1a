import { expect, test } from 'vitest';
import { CapacityError, examples, InputError, solve } from '../../src/node.js';

const bump = examples['ice-bump'];
const withFeature = (feature: object) => ({
  wave: bump.wave,
  ice: { thickness: 5, features: [{ type: 'gaussian', x: 0, y: 0, sigma: 80, height: 5, ...feature }] },
});

test.each([
  ['an unknown key', { ...bump, probe: [] }, InputError, /probe.*probes/s],
  ['a hole', withFeature({ height: -6 }), InputError, /thickness falls to/],
  [
    'a hole between nodes',
    { ...withFeature({ height: -5, x: 13, y: 7 }), grid: { spacing: 30 } },
    InputError,
    /falls to 0 m near \(1[23]/,
  ],
  [
    'ice cut by the edge',
    { ...bump, grid: { x: [-100, 640] } },
    InputError,
    /cuts off the varying ice.*widen/,
  ],
  [
    'a load cut by the edge',
    { ...bump, forcing: { type: 'gaussian', x: 630, y: 0, sigma: 50 } },
    InputError,
    /cuts off the load/,
  ],
  ['a given grid beyond memory', { ...bump, grid: { spacing: 0.01 } }, CapacityError, /too large/],
  ['an automatic grid beyond memory', withFeature({ sigma: 1e6 }), CapacityError, /too large/],
  ['numbers out of range', { ...bump, wave: { omega: 1e40 } }, InputError, /range|omega/],
  [
    'a wave damped out of range',
    { wave: { omega: 1 }, ice: { ...withFeature({ x: 1e7 }).ice, damping: 2000 } },
    InputError,
    /forcing\.origin/,
  ],
])('%s is refused with its cause', async (_, problem, kind, message) => {
  const error = await solve(problem as never, { backend: 'cpu' }).catch((reason) => reason);
  expect(error).toBeInstanceOf(kind);
  expect(error.message).toMatch(message);
});

test('an unknown back end is refused', async () => {
  await expect(solve(bump, { backend: 'cuda' as never })).rejects.toThrow(/auto, webgpu or cpu/);
});

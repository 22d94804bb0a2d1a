import { deflateSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { gallery, linkOf, sceneFromLink, withProbes } from '../../../demo/model/index.js';
import { InputError } from '../../../src/index.js';

/** Links like this are in people's notes: it must always open. */
const FROZEN =
  '#v1=eJxNkMGO2zAMRH9FmDO9oLNxWui2p36E4YMiM7awtuVKcnaDQP9eyC7SXiRKIIdv5gkf3OAWaDgr1XWbVxDW4K-TzNBP9BJtcGtyvvR8qHUyi6gvcxc1i6SojPplthidWVSZVmk0SfV-u04SVRpFpdHZz0ViVP6mGjUrZ-UNhKJRNqwSnO-hf2QqDOXrNQLdEG5i0hYkQrdPpMcq0Bj-7gThG5oJj_2MbpgN9E8mjOKGMUE3mV5TwfWDFH_eLanotVXNTCfmjtq6YTo13HUvmff_ZKo6d5lw88G6ZdghD809EBB6F8QeMXEmDMH1pesbuq0uZ6bLmbsd898zH0nvzlqmAnHi465KUe9cZ2aq3vkA89NdQtE11m7B2GL7jZnrnAlBop-2g-HUXAhXYz9l6aFhtuRBuDv5gkYcRRIIvzezJJce0LjL5G0pCTcnU5mJ1qQkQfqSmAmpmB1NFOQ_BOix-g';
const { scene } = gallery[0];
const packed = (value: unknown) => `#v1=${deflateSync(JSON.stringify(value)).toString('base64url')}`;
const changed = (change: object) => packed({ ...scene, ...scene.display, ...change });

test('a link of version 1 opens', async () => {
  expect(await sceneFromLink(FROZEN)).toMatchObject({
    origin: 'ice-bump',
    resolution: 256,
    backend: 'auto',
    display: { view: 'sheet', quantity: 'velocity', field: 'scattered', part: 'phase' },
    problem: {
      wave: { period: 7 },
      ice: {
        thickness: 5,
        features: [
          { sigma: 80 },
          {
            type: 'ridge',
            points: [
              [-100, 200],
              [150, 250],
            ],
            height: -1,
          },
        ],
      },
    },
  });
});

test.each(gallery)('$name survives a short link', async (entry) => {
  const { hash } = await linkOf(entry.scene);
  expect(hash).toMatch(/^#v1=[\w-]{1,800}$/);
  expect(await sceneFromLink(hash)).toEqual(entry.scene);
});

test('no hash is no scene', async () => expect(await sceneFromLink('')).toBeUndefined());

test.each([
  ['#top', /holds no scene/],
  [FROZEN.replace('v1', 'v2'), /version 2/],
  [FROZEN.slice(0, -20), /cut short/],
  [`${FROZEN.slice(0, 99)}AA${FROZEN.slice(101)}`, /damaged/],
  ['#v1=%%', /damaged/],
  [`#v1=${'A'.repeat(20_000)}`, /too long/],
  [packed(' '.repeat(2 ** 22)), /too large/],
  [packed(null), /problem/],
  [changed({ resolution: 1e5 }), /resolution is none of/],
  [changed({ problem: { ...scene.problem, wave: { period: -1 } } }), /wave\.period/],
  [changed({ problem: { ...scene.problem, ice: { map: { file: 'a.nc' } } } }), /names a map/],
])('a bad link gets its cause: %#', async (hash, cause) => {
  await expect(sceneFromLink(hash)).rejects.toThrow(InputError);
  await expect(sceneFromLink(hash)).rejects.toThrow(cause);
});

test('a scene too large for a link says so', async () => {
  const probes = Array.from({ length: 2000 }, (_, i) => [Math.sin(i), Math.cos(i)] as const);
  expect(await linkOf(withProbes(scene, probes))).toEqual({
    hash: '',
    caveat: expect.stringMatching(/too large/),
  });
});

import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, it } from 'vitest';
import { mayHaveGpu } from '../../src/node/software-adapter.js';

const LIBRARY = new URL('../../dist/node.js', import.meta.url).href;
const PROBLEM = {
  wave: { omega: 1 },
  ice: { thickness: 5, features: [{ type: 'gaussian', x: 0, y: 0, sigma: 80, height: 1 }] },
  grid: { x: [-600, 600], y: [-600, 600], spacing: 40 },
};

it.each(['auto', 'webgpu'])('lets a script that solves on %s end by itself, in silence', async (backend) => {
  const script = `import(${JSON.stringify(LIBRARY)}).then(async ({ solve }) => {
    const { backend, converged } = await solve(${JSON.stringify(PROBLEM)}, { backend: '${backend}' });
    console.log(JSON.stringify({ backend, converged }));
  });`;
  // The time limit only keeps a hung process from outliving the test.
  const { stdout, stderr } = await promisify(execFile)(process.execPath, ['-e', script], {
    timeout: 110_000,
  });
  expect(stderr).toBe('');
  const result = JSON.parse(stdout);
  expect(result.converged).toBe(true);
  if (backend === 'webgpu') expect(result.backend).toBe('webgpu');
  else if (!mayHaveGpu()) expect(result.backend).toBe('cpu');
});

import { once } from 'node:events';
import { tmpdir } from 'node:os';
import { expect, onTestFinished, test } from 'vitest';
import { flexwave, launch } from './launch.js';

async function serve(words: string) {
  const { child, outcome } = launch(words, tmpdir());
  onTestFinished(() => void child.kill());
  const line = await Promise.race([once(child.stdout, 'data'), outcome.then(({ stderr }) => stderr)]);
  expect(String(line)).toMatch(/^The demo is at http:\/\/127\.0\.0\.1:\d+\/\n$/);
  return { child, outcome, address: new URL(/http\S+/.exec(String(line))[0]) };
}

test('demo serves both pages, isolated, and nothing else of the package, until Ctrl-C', async () => {
  const { child, outcome, address } = await serve('demo --port 0');
  for (const path of ['', 'bench/']) {
    const response = await fetch(address + path);
    expect(Object.fromEntries(response.headers)).toMatchObject({
      'content-type': 'text/html;charset=utf-8',
      'cross-origin-opener-policy': 'same-origin',
      'cross-origin-embedder-policy': 'require-corp',
    });
    expect(await response.text()).toContain('src="./assets/');
  }
  for (const path of ['cli.js', '..%2fcli.js', '%']) expect((await fetch(address + path)).status).toBe(404);

  const busy = await flexwave(`demo --port ${address.port}`, tmpdir());
  expect(busy).toMatchObject({ status: 2, stdout: '' });
  expect(busy.stderr).toMatch(/another program is using it.*--port/);

  child.kill('SIGINT');
  expect(await outcome).toMatchObject({ status: 0 });
});

test('a second demo with no port named finds its own', async () => {
  const [first, second] = [await serve('demo'), await serve('demo')];
  expect(second.address.port).not.toBe(first.address.port);
});

test.each(['http', '65536', '80.5'])('demo --port %s exits 2 with the range', async (port) => {
  const { status, stderr } = await flexwave(`demo --port ${port}`, tmpdir());
  expect(status).toBe(2);
  expect(stderr).toContain('from 1 to 65535');
});

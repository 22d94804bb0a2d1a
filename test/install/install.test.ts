import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { decode } from 'fast-png';
import { build, createServer, preview } from 'vite';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { examples, solve } from '../../src/node.js';
import { launchChromium } from '../../src/node/chromium.js';
import { ISOLATION_HEADERS, LOOPBACK } from '../../src/node/static-server.js';
import { faultsOf } from '../support/browser.js';
import { scratchDirectory } from '../support/python.js';
import {
  commitSources,
  installedFiles,
  installInto,
  npx,
  packTarball,
  ROOT,
  run,
  startDemo,
} from './installation.js';

const scratch = scratchDirectory();

/** Solves, writes the result in each map format, and solves again on the thickness read back from each. */
const PROGRAM = `
import { encode, examples, solve, type Result } from 'flexwave';

export async function main(): Promise<{ device: string; potential: readonly number[]; converged: boolean[] }> {
  const result: Result = await solve(examples['ice-bump'], { backend: 'cpu' });
  // Workers start only for a solve with enough work in it.
  const fine = await solve({ ...examples['ice-bump'], grid: { spacing: 5 } }, { backend: 'cpu' });
  const converged = [result.converged, fine.converged];
  for (const format of ['nc', 'tif'] as const) {
    const file = 'bump.' + format;
    const again = await solve(
      { wave: { period: 20 }, ice: { map: { file, variable: 'thickness', smoothing: 100, taper: 200 } }, solver: { accuracy: 1e-2 } },
      { backend: 'cpu', files: { [file]: await encode(result, format) } },
    );
    converged.push(again.converged);
  }
  return { device: result.device, potential: result.probes[0].potential, converged };
}

// @ts-expect-error A period is a number, which untyped code would not know.
export const mistake = () => solve({ wave: { period: 'long' }, ice: { thickness: 1 } });
`;

let expected;
beforeAll(async () => {
  const { probes } = await solve(examples['ice-bump'], { backend: 'cpu' });
  expected = {
    converged: [true, true, true, true],
    potential: probes[0].potential.map((part) => expect.closeTo(part, 6)),
  };
});

/** The checks that every way of installing must pass. */
function checkInstallation(folder: string, mostMegabytes: number): void {
  test('it is small, and holds no browser', () => {
    const { paths, megabytes } = installedFiles(folder);
    console.info(`${folder}: ${megabytes.toFixed(1)} MB installed`);
    expect(
      paths.filter((path) => /chromium|puppeteer|playwright/i.test(path) && !path.startsWith('flexwave')),
    ).toEqual([]);
    expect(megabytes).toBeLessThan(mostMegabytes);
  });

  test('npx flexwave solve draws a picture', async () => {
    expect(await npx(folder, 'solve ice-bump --out a.png')).toMatch(/^Result +converged/);
    expect(decode(readFileSync(join(folder, 'a.png'))).width).toBeGreaterThan(1000);
  });

  test('npx flexwave demo serves the page and its script', async () => {
    const address = await startDemo(folder);
    const page = await (await fetch(address)).text();
    const script = await fetch(new URL(/src="(\S+\.js)"/.exec(page)[1], address));
    expect(script.status).toBe(200);
  });

  test("a program in Node passes a strict type check, and gets the checkout's answer", async () => {
    writeFileSync(join(folder, 'program.ts'), PROGRAM);
    const compiler = join(ROOT, 'node_modules/typescript/bin/tsc');
    const options = '--strict --module nodenext --lib es2022,dom --skipDefaultLibCheck --outDir out';
    await run(folder, 'node', compiler, ...options.split(' '), 'program.ts');
    const script = "console.log(JSON.stringify(await (await import('./out/program.js')).main()))";
    expect(JSON.parse(await run(folder, 'node', '--input-type=module', '-e', script))).toMatchObject(
      expected,
    );
  });
}

describe("from npm pack's tarball", () => {
  const folder = join(scratch, 'from-tarball');
  beforeAll(async () => {
    const tarball = await packTarball(scratch);
    console.info(`The tarball has ${(statSync(tarball).size / 1e6).toFixed(1)} MB`);
    await installInto(folder, tarball);
  });
  checkInstallation(folder, 200);

  const serving = { host: LOOPBACK, port: 0, headers: ISOLATION_HEADERS };
  const app = {
    root: folder,
    configFile: false,
    logLevel: 'error',
    server: serving,
    preview: serving,
  } as const;
  const servers = {
    'in development': async () => (await createServer(app)).listen(),
    built: async () => (await build(app), preview(app)),
  };

  test.each(Object.keys(servers))('a new Vite app, %s, solves on workers in Chromium', async (mode) => {
    writeFileSync(join(folder, 'app.ts'), `${PROGRAM}\nObject.assign(window, { main });`);
    writeFileSync(
      join(folder, 'index.html'),
      '<!doctype html><link rel="icon" href="data:,"><script type="module" src="/app.ts"></script>',
    );
    const server = await servers[mode]();
    onTestFinished(() => server.close());
    const browser = await launchChromium();
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    const [address] = server.resolvedUrls.local;
    const faults = faultsOf(page, address);
    await page.evaluateOnNewDocument("Object.defineProperty(navigator, 'hardwareConcurrency', { value: 2 })");
    let workers = 0;
    page.on('workercreated', () => workers++);
    await page.goto(address, { timeout: 0 });
    expect(await page.evaluate('main()')).toMatchObject({ ...expected, device: '2 CPU threads' });
    expect(workers).toBeGreaterThan(0);
    expect(faults).toEqual([]);
  });
});

describe('from a git URL, without the optional webgpu package', () => {
  const folder = join(scratch, 'from-git');
  beforeAll(async () => installInto(folder, '--omit=optional', await commitSources(scratch)));
  checkInstallation(folder, 60);

  test('it runs on the CPU, and says so', async () => {
    expect(installedFiles(folder).paths).not.toContain('webgpu');
    expect(await npx(folder, 'solve ice-bump')).toMatch(/Back end +cpu: \d+ CPU threads? \(.*GPU/);
    await expect(npx(folder, 'solve ice-bump --backend webgpu')).rejects.toMatchObject({
      code: 1,
      stderr: expect.stringContaining('needs the "webgpu" package'),
    });
  });
});

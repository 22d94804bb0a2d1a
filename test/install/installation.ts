import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { onTestFinished } from 'vitest';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** A user's shell: without what `npm test` and Vitest set, which would point npm back at the checkout. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) =>
      !/^(npm_(package|lifecycle|config_local_prefix)|NODE_ENV$|VITEST|GIT_(DIR|INDEX|WORK))/.test(name),
  ),
);

/** What the command prints. It rejects unless the command exits with 0. */
export async function run(cwd: string, command: string, ...words: string[]): Promise<string> {
  return (await promisify(execFile)(command, words, { cwd, env, timeout: 280_000 })).stdout;
}

/** `--no` keeps npx from fetching a package of the same name. */
const NPX = ['--no', '--', 'flexwave'];

export function npx(folder: string, words: string): Promise<string> {
  return run(folder, 'npx', ...NPX, ...words.split(' '));
}

/** Starts `npx flexwave demo` for the rest of the test, and returns its address. */
export async function startDemo(folder: string): Promise<string> {
  const child = spawn('npx', [...NPX, 'demo', '--port', '0'], { cwd: folder, env, detached: true });
  // The whole group, since npx starts the command through a shell.
  onTestFinished(() => void (child.exitCode === null && process.kill(-child.pid)));
  const [line] = await Promise.race([once(child.stdout, 'data'), once(child, 'exit')]);
  return /http\S+/.exec(String(line))?.[0] ?? `The demo ended with ${line}`;
}

/** Packs the built checkout from a copy without `prepare`, which would rebuild `dist` under the other tests. */
export async function packTarball(scratch: string): Promise<string> {
  const copy = join(scratch, 'package');
  const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  for (const name of [...manifest.files, 'README.md'])
    cpSync(join(ROOT, name), join(copy, name), { recursive: true });
  delete manifest.scripts.prepare;
  writeFileSync(join(copy, 'package.json'), JSON.stringify(manifest));
  const [{ filename }] = JSON.parse(await run(copy, 'npm', 'pack', '--json'));
  return join(copy, filename);
}

/** The URL of a new repository with the checkout's sources as they stand, and nothing built. */
export async function commitSources(scratch: string): Promise<string> {
  const repository = join(scratch, 'flexwave.git');
  await run(scratch, 'git', 'init', '--bare', repository);
  const identity = ['-c', 'user.name=test', '-c', 'user.email=test@localhost', '-c', 'commit.gpgsign=false'];
  const git = (...words: string[]) =>
    run(ROOT, 'git', ...identity, '--git-dir', repository, '--work-tree', ROOT, ...words);
  await git('add', '--all');
  await git('commit', '--quiet', '--message', 'Sources');
  return `git+${pathToFileURL(repository).href}`;
}

export async function installInto(folder: string, ...words: string[]): Promise<void> {
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  await run(folder, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', ...words);
}

/** The paths under the folder's `node_modules`, and the size of its files. */
export function installedFiles(folder: string): { paths: string[]; megabytes: number } {
  const modules = join(folder, 'node_modules');
  const paths = readdirSync(modules, { recursive: true, encoding: 'utf8' });
  const files = paths.map((path) => statSync(join(modules, path))).filter((entry) => entry.isFile());
  return { paths, megabytes: files.reduce((sum, { size }) => sum + size, 0) / 1e6 };
}

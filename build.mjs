// Builds dist/, unless nothing has changed since the last build: npm asks twice in a git install, and `npm test` asks again.
import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, lstatSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const OUTPUTS = ['dist', join('host', 'cpu', 'generated')];
/** Under node_modules, so that `npm ci` always builds and no package holds it. */
const STAMP = 'node_modules/.cache/flexwave-build';
/** These run side by side, so none may empty a folder. `npm run typecheck` does the checking. */
const LANES = [
  ['vite build -c demo/vite.config.ts --emptyOutDir false', 'tsc -p tsconfig.build.json --noCheck'],
  ['vite build --emptyOutDir false', 'vite build -c bench/vite.config.ts --emptyOutDir false'],
];

/** The name, size and time of change of each file at or under `path`. */
function listing(path, skipped) {
  const entry = lstatSync(path, { throwIfNoEntry: false });
  if (!entry || skipped.includes(path)) return [];
  if (!entry.isDirectory()) return [`${path} ${entry.size} ${entry.mtimeMs}`];
  return readdirSync(path).flatMap((name) => listing(join(path, name), skipped));
}

function fingerprint(paths, skipped = []) {
  const lines = paths.flatMap((path) => listing(path, skipped));
  return createHash('sha256').update(lines.join('\n')).digest('hex');
}

async function runInTurn(commands) {
  for (const command of commands) {
    const [status] = await once(spawn(command, { shell: true, stdio: 'inherit' }), 'exit');
    if (status === 0) continue;
    console.error(`The build failed at: ${command}`);
    return false;
  }
  return true;
}

async function build() {
  if (!(await runInTurn(['npm run build:wasm']))) return false;
  rmSync('dist', { recursive: true, force: true });
  return (await Promise.all(LANES.map(runInTurn))).every(Boolean);
}

const roots = readdirSync('.').filter(
  (name) => lstatSync(name).isDirectory() || /\.(json|ts|mjs)$/.test(name),
);
// Taken first, so that a file edited during this build brings on another.
const sources = fingerprint(roots, ['.git', 'node_modules', ...OUTPUTS]);
const stamp = () => `${sources} ${fingerprint(OUTPUTS)}`;

if (existsSync(STAMP) && readFileSync(STAMP, 'utf8') === stamp()) console.info('dist/ is up to date.');
else if (await build()) {
  mkdirSync(dirname(STAMP), { recursive: true });
  writeFileSync(STAMP, stamp());
} else process.exitCode = 1;

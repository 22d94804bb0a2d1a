/** Where Chromium is installed, and a copy of its SwiftShader for machines without it. */
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { homedir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { brotliDecompressSync } from 'node:zlib';

const COMMANDS = ['google-chrome', 'google-chrome-stable', 'chromium', 'chromium-browser'];
const USUAL_PLACES = [
  '/opt/google/chrome/chrome',
  '/usr/lib/chromium/chromium',
  '/usr/lib64/chromium-browser/chromium-browser',
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
];

/** The executables at CHROME_PATH, on the PATH and in the usual places, in that order. */
export function installedBrowsers(): string[] {
  const directories = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  const onPath = directories.flatMap((directory) => COMMANDS.map((name) => join(directory, name)));
  return [process.env.CHROME_PATH ?? '', ...onPath, ...USUAL_PLACES].filter((path) => existsSync(path));
}

/** The package's directory. It is a development dependency, with binaries for x64 Linux alone. */
function bundleRoot(): string | undefined {
  if (process.platform !== 'linux' || process.arch !== 'x64') return undefined;
  try {
    return join(dirname(createRequire(import.meta.url).resolve('@sparticuz/chromium')), '..', '..');
  } catch {
    return undefined;
  }
}

/** Fills a scratch directory and renames it, so that no other process sees half of the files. */
function unpack(archive: string, target: string): void {
  mkdirSync(dirname(target), { recursive: true });
  const scratch = mkdtempSync(`${target}.`);
  try {
    const input = brotliDecompressSync(readFileSync(archive));
    execFileSync('tar', ['-xf', '-', '--no-same-owner', '-C', scratch], { input });
    renameSync(scratch, target);
  } catch (error) {
    rmSync(scratch, { recursive: true, force: true });
    if (!existsSync(target)) throw error;
  }
}

/** The directory of the SwiftShader in @sparticuz/chromium, unpacked on first use. Undefined without the package. */
export function packagedSwiftShader(): string | undefined {
  const root = bundleRoot();
  if (!root) return undefined;
  const archive = join(root, 'bin', 'swiftshader.tar.br');
  const unpackUnder = (parent: string): string => {
    const target = join(parent, '.cache', 'flexwave', `swiftshader-${statSync(archive).size}`);
    if (!existsSync(target)) unpack(archive, target);
    return target;
  };
  try {
    return unpackUnder(join(root, '..', '..'));
  } catch {
    // node_modules may be read-only.
    return unpackUnder(homedir());
  }
}

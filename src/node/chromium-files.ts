/** Where Chromium and the libraries that come with it are: installed, or inside @sparticuz/chromium. */
import { execFileSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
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

/** The package's own configuration looks for its fonts at fixed paths. */
const FONT_CONFIG =
  '<fontconfig><dir prefix="relative">fonts</dir><cachedir prefix="xdg">fontconfig</cachedir></fontconfig>';

/** Fills a scratch directory and renames it, so that no other process sees half of the files. */
function unpack(archives: readonly string[], target: string): void {
  mkdirSync(dirname(target), { recursive: true });
  const scratch = mkdtempSync(`${target}.`);
  try {
    for (const archive of archives) {
      const input = brotliDecompressSync(readFileSync(archive));
      if (archive.endsWith('.tar.br'))
        execFileSync('tar', ['-xf', '-', '--no-same-owner', '-C', scratch], { input });
      else writeFileSync(join(scratch, 'chromium'), input, { mode: 0o755 });
    }
    writeFileSync(join(scratch, 'fonts.conf'), FONT_CONFIG);
    renameSync(scratch, target);
  } catch (error) {
    rmSync(scratch, { recursive: true, force: true });
    if (!existsSync(target)) throw error;
  }
}

const BUNDLES = {
  swiftshader: ['swiftshader.tar.br'],
  browser: ['chromium.br', 'swiftshader.tar.br', 'al2023.tar.br', 'fonts.tar.br'],
};

/** A directory with that part of @sparticuz/chromium, unpacked on first use. Undefined without the package. */
export function bundledDirectory(part: keyof typeof BUNDLES): string | undefined {
  const root = bundleRoot();
  if (!root) return undefined;
  const archives = BUNDLES[part].map((name) => join(root, 'bin', name));
  const name = `${part}-${statSync(archives[0]).size}`;
  const unpackUnder = (parent: string): string => {
    const target = join(parent, '.cache', 'flexwave', name);
    if (!existsSync(target)) unpack(archives, target);
    return target;
  };
  try {
    return unpackUnder(join(root, '..', '..'));
  } catch {
    // node_modules may be read-only.
    return unpackUnder(homedir());
  }
}

/** Chromium with WebGPU, for the tests and the benchmark. It needs the development dependencies. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { launch, type Browser, type LaunchOptions } from 'puppeteer-core';
import { bundledDirectory, installedBrowsers } from './chromium-files.js';
import { mayHaveGpu } from './software-adapter.js';

/** Without these, drawing to a canvas loses a software device. */
const SOFTWARE_FLAGS = [
  '--use-vulkan=swiftshader',
  '--use-angle=swiftshader',
  '--use-webgpu-adapter=swiftshader',
];

function flags(): string[] {
  return [
    '--enable-unsafe-webgpu',
    '--disable-background-networking',
    ...(process.platform === 'linux' ? ['--enable-features=Vulkan'] : []),
    ...(mayHaveGpu() ? [] : SOFTWARE_FLAGS),
    ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
  ];
}

/** The headless shell of @sparticuz/chromium, with the libraries and fonts that a bare system lacks. */
function bundledBrowser(): LaunchOptions {
  const directory = bundledDirectory('browser');
  if (!directory) throw new Error('No Chrome or Chromium was found: install one, or set CHROME_PATH.');
  const libraries = [join(directory, 'lib'), process.env.LD_LIBRARY_PATH].filter(Boolean).join(':');
  const fonts = existsSync('/etc/fonts/fonts.conf') ? {} : { FONTCONFIG_PATH: directory };
  return {
    executablePath: join(directory, 'chromium'),
    headless: 'shell',
    env: { ...process.env, ...fonts, LD_LIBRARY_PATH: libraries },
  };
}

/** Launches the browser at CHROME_PATH, else an installed one, else the bundled one. */
export async function launchChromium(): Promise<Browser> {
  const chosen = process.env.CHROME_PATH;
  if (chosen && !existsSync(chosen)) throw new Error(`CHROME_PATH names ${chosen}, which does not exist.`);
  const executablePath = installedBrowsers().at(0);
  return launch({ ...(executablePath ? { executablePath } : bundledBrowser()), args: flags() });
}

/** Chromium with WebGPU, for the tests and the benchmark. It needs the development dependencies. */
import { existsSync } from 'node:fs';
import { launch, type Browser } from 'puppeteer-core';
import { installedBrowsers } from './chromium-files.js';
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

/** Launches the browser at CHROME_PATH, else an installed one. */
export async function launchChromium(): Promise<Browser> {
  const chosen = process.env.CHROME_PATH;
  if (chosen && !existsSync(chosen)) throw new Error(`CHROME_PATH names ${chosen}, which does not exist.`);
  const executablePath = installedBrowsers().at(0);
  if (!executablePath) throw new Error('No Chrome or Chromium was found: install one, or set CHROME_PATH.');
  return launch({ executablePath, args: flags() });
}

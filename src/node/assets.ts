import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import type { PlotAssets } from '../io/plot/rasterise.js';

/** Reads the rasteriser and its font from the installed packages. */
export async function loadPlotAssets(): Promise<PlotAssets> {
  const { resolve } = createRequire(import.meta.url);
  const [wasm, ...fonts] = await Promise.all(
    [
      '@resvg/resvg-wasm/index_bg.wasm',
      '@fontsource/lato/files/lato-latin-400-normal.woff2',
      '@fontsource/lato/files/lato-latin-700-normal.woff2',
    ].map((name) => readFile(resolve(name))),
  );
  return { wasm, fonts };
}

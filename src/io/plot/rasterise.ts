import { initWasm, Resvg } from '@resvg/resvg-wasm';
import { FONT_FAMILY } from './svg.js';

export interface PlotAssets {
  /** `@resvg/resvg-wasm/index_bg.wasm`. */
  readonly wasm: Uint8Array;
  /** Lato, regular and bold, from `@fontsource/lato`. No system font is used. */
  readonly fonts: readonly Uint8Array[];
}

/** The library can be started only once. */
let started: Promise<void> | undefined;

/** An SVG document as a PNG file, one pixel a unit. */
export async function rasterise(svg: string, { wasm, fonts }: PlotAssets): Promise<Uint8Array> {
  await (started ??= initWasm(wasm));
  const renderer = new Resvg(svg, { font: { fontBuffers: [...fonts], defaultFontFamily: FONT_FAMILY } });
  try {
    const image = renderer.render();
    const png = image.asPng();
    image.free();
    return png;
  } finally {
    renderer.free();
  }
}

import { LEVELS, MODES, type Mode } from './colouring.js';
import type { Layer } from './field/layer.js';
import { resample } from './field/resample.js';
import { runInSlices, type Steps } from './field/steps.js';
import { context2d, pixelSize, resize, type Picture, type Renderer } from './renderer.js';

const LONGEST_SIDE = 2048;

/** Draws the map without WebGPU. */
export class CanvasRenderer implements Renderer {
  readonly kind = 'canvas';
  readonly canvas = document.createElement('canvas');
  readonly software = true;
  readonly deviceBytes = 0;
  private held?: { layer: Layer; key: string; values: Float32Array; image: ImageData };

  async prepare(picture: Picture): Promise<void> {
    const { layer, box } = picture;
    const patch = { box, ...pixelSize(picture, LONGEST_SIDE) };
    const key = JSON.stringify(patch);
    if (this.held?.layer !== layer || this.held.key !== key) {
      const values = await runInSlices(resample(layer, patch));
      this.held = { layer, key, values, image: new ImageData(patch.width, patch.height) };
    }
    await runInSlices(colour(this.held.values, picture, this.held.image));
  }

  draw(): Promise<void> {
    if (this.held) {
      resize(this.canvas, this.held.image);
      context2d(this.canvas).putImageData(this.held.image, 0, 0);
    }
    return Promise.resolve();
  }

  dispose(): void {
    this.held = undefined;
  }
}

/** A value's place on the palette, from 0 to 1, as in shade.wgsl. */
const LEVEL: Record<Mode, (re: number, im: number, cos: number, sin: number) => number> = {
  real: (re, im, cos, sin) => 0.5 + 0.5 * (re * cos + im * sin),
  magnitude: (re, im) => Math.sqrt(re * re + im * im),
  phase: (re, im) => 0.5 + Math.atan2(im, re) / (2 * Math.PI),
  still: (re) => re,
  threshold: (re) => re,
};

function* colour(
  values: Float32Array,
  { mode, phase }: Picture,
  { data, width, height }: ImageData,
): Steps<void> {
  const [palette, pixels] = [new Uint32Array(MODES[mode].palette.buffer), new Uint32Array(data.buffer)];
  const [level, cos, sin] = [LEVEL[mode], Math.cos(phase), Math.sin(phase)];
  const paintRow = (row: number): void => {
    for (let i = 0, from = 2 * (height - 1 - row) * width; i < width; i++, from += 2) {
      const t = Math.min(1, Math.max(0, level(values[from], values[from + 1], cos, sin)));
      pixels[row * width + i] = palette[(t * (LEVELS - 1) + 0.5) | 0];
    }
  };
  for (let row = 0; row < height; row++) yield paintRow(row);
}

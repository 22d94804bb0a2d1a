import { encode } from 'fast-png';
import { colourise, type ColourScale } from './colour-maps.js';
import type { Plane } from './resample.js';
import { element, type Frame } from './svg.js';

/** Few enough bytes to pass as the arguments of one call. */
const CHUNK = 8192;

function base64(bytes: Uint8Array): string {
  let binary = '';
  for (let at = 0; at < bytes.length; at += CHUNK) {
    binary += Reflect.apply(String.fromCharCode, undefined, bytes.subarray(at, at + CHUNK)) as string;
  }
  return btoa(binary);
}

/** In pixels: the distance between hatch lines along a row, and a line's width. */
const HATCH = { pitch: 10, width: 2 } as const;
const HATCH_COLOUR = [0, 190, 255];

/** Outlines and hatches where the values pass `level`. */
function hatch(colours: Uint8Array, { width, height, values }: Plane, level: number): void {
  const within = (i: number, j: number): boolean =>
    values[Math.min(height - 1, Math.max(0, j)) * width + Math.min(width - 1, Math.max(0, i))] > level;
  const step = HATCH.width;
  for (let j = 0; j < height; j++) {
    for (let i = 0; i < width; i++) {
      if (!within(i, j)) continue;
      const inner = within(i - step, j) && within(i + step, j) && within(i, j - step) && within(i, j + step);
      if (!inner || (i + j) % HATCH.pitch < HATCH.width) colours.set(HATCH_COLOUR, 3 * (j * width + i));
    }
  }
}

/** A plane in colour, filling the frame, with north up. */
export function image(plane: Plane, scale: ColourScale, frame: Frame, hatchAbove?: number): string {
  const { width, height, values } = plane;
  const data = colourise(values, scale);
  if (hatchAbove !== undefined) hatch(data, plane, hatchAbove);
  const png = encode({ width, height, channels: 3, data }, { zlib: { level: 0 } });
  return element('image', {
    width: frame.width,
    height: frame.height,
    transform: `translate(${frame.left} ${frame.top + frame.height}) scale(1 -1)`,
    preserveAspectRatio: 'none',
    'image-rendering': 'optimizeSpeed',
    href: `data:image/png;base64,${base64(png)}`,
  });
}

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

/** A plane in colour, filling the frame, with north up. */
export function image({ width, height, values }: Plane, scale: ColourScale, frame: Frame): string {
  const png = encode({ width, height, channels: 3, data: colourise(values, scale) }, { zlib: { level: 0 } });
  return element('image', {
    width: frame.width,
    height: frame.height,
    transform: `translate(${frame.left} ${frame.top + frame.height}) scale(1 -1)`,
    preserveAspectRatio: 'none',
    'image-rendering': 'optimizeSpeed',
    href: `data:image/png;base64,${base64(png)}`,
  });
}

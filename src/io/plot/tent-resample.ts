import type { Plane, Size } from './resample.js';

interface Taps {
  readonly nearest: number;
  readonly first: number;
  readonly weights: readonly number[];
}

/** For each pixel, a tent that reaches one node or one pixel to either side, whichever is further. */
function tapsFor(nodes: number, pixels: number): Taps[] {
  const step = (nodes - 1) / Math.max(1, pixels - 1);
  const reach = Math.max(1, step);
  return Array.from({ length: pixels }, (_, pixel) => {
    const at = pixel * step;
    const first = Math.max(0, Math.ceil(at - reach));
    const length = Math.min(nodes - 1, Math.floor(at + reach)) - first + 1;
    const weights = Array.from({ length }, (_, k) => 1 - Math.abs(first + k - at) / reach);
    return { nearest: Math.round(at), first, weights };
  });
}

/**
 * Bilinear enlarging and averaged shrinking, for a plane that is not band-limited or that has gaps. It never
 * leaves the range of the values, and a pixel is NaN only where its nearest node has no value.
 */
export function tentResample({ width, height, values }: Plane, size: Size): Plane {
  const [across, up] = [tapsFor(width, size.width), tapsFor(height, size.height)];
  const pixels = new Float64Array(size.width * size.height).map((_, n) => {
    const [x, y] = [across[n % size.width], up[Math.floor(n / size.width)]];
    if (!Number.isFinite(values[y.nearest * width + x.nearest])) return NaN;
    let sum = 0;
    let total = 0;
    for (let j = 0; j < y.weights.length; j++) {
      for (let i = 0; i < x.weights.length; i++) {
        const value = values[(y.first + j) * width + x.first + i];
        if (!Number.isFinite(value)) continue;
        sum += x.weights[i] * y.weights[j] * value;
        total += x.weights[i] * y.weights[j];
      }
    }
    return sum / total;
  });
  return { ...size, values: pixels };
}

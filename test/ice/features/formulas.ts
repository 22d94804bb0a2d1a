// The manual's formulas, summed directly at one point.
import type { Feature } from '../../../src/problem/types.js';
import { adaptiveIntegral } from '../../support/adaptive-integral.js';

const PIECES = 40;

/** In pieces, so that no narrow bell slips between the first nodes. */
function integral(f: (t: number) => number, from: number, to: number): number {
  const step = (to - from) / PIECES;
  let sum = 0;
  for (let i = 0; i < PIECES; i++)
    sum += adaptiveIntegral((t) => [f(t)], from + i * step, from + (i + 1) * step, 1e-13)[0];
  return sum;
}

export function addedAt(feature: Feature, x: number, y: number): number {
  if (feature.type === 'rolls') {
    const { height, period, steepness: s } = feature;
    const envelope = (t: number, [a, b]: readonly number[]) =>
      integral((u) => Math.exp(-u * u), s * (t - b), s * (t - a)) / Math.sqrt(Math.PI);
    const wave = (1 + Math.sin((2 * Math.PI * x) / period)) / 2;
    return height * wave * envelope(x, feature.x) * envelope(y, feature.y);
  }
  const { height, sigma } = feature;
  const bell = (cx: number, cy: number) => Math.exp(-((x - cx) ** 2 + (y - cy) ** 2) / (2 * sigma ** 2));
  const perMetre = height / (sigma * Math.sqrt(2 * Math.PI));
  switch (feature.type) {
    case 'gaussian':
      return height * bell(feature.x, feature.y);
    case 'random': {
      const { count, pitch } = feature;
      const centre = (i: number) => (i - (count - 1) / 2) * pitch;
      let [sum, u] = [0, BigInt(feature.seed)];
      for (let n = 0; n < count * count; n++) {
        u = (48271n * u) % 2147483647n;
        sum += ((2 * Number(u)) / 2147483647 - 1) * bell(centre(n % count), centre(Math.floor(n / count)));
      }
      return height * sum;
    }
    case 'ridge':
      return feature.points.slice(1).reduce((sum, [bx, by], i) => {
        const [ax, ay] = feature.points[i];
        const mean = integral((t) => bell(ax + t * (bx - ax), ay + t * (by - ay)), 0, 1);
        return sum + perMetre * Math.hypot(bx - ax, by - ay) * mean;
      }, 0);
    case 'spiral': {
      const { a } = feature;
      const along = (t: number) => {
        const [cos, sin] = [Math.cos(t), Math.sin(t)];
        const speed = Math.hypot(a * t * t * (t * sin - 3 * cos), a * t * t * (t * cos + 3 * sin));
        return speed * bell(-a * t ** 3 * cos, a * t ** 3 * sin);
      };
      return perMetre * integral(along, ...feature.t);
    }
  }
}

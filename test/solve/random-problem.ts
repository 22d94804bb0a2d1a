import type { Problem } from '../../src/node.js';
import type { Feature } from '../../src/problem/types.js';
import { seededRandom } from '../support/random.js';

const KINDS = ['gaussian', 'ridge', 'random', 'rolls', 'spiral'] as const;

/**
 * A small scene. The seed's residues pick the first feature's kind, its sign and the forcing, so a run of
 * seeds covers them all. The ice is 0.5 to 200 m thick, and its features are 0.02 to 0.5 wavelengths in σ.
 */
export function randomProblem(seed: number): Problem {
  const next = seededRandom(seed);
  const even = (from: number, to: number) => from + (to - from) * next();
  const spread = (from: number, to: number) => from * (to / from) ** next();

  const thickness = spread(0.5, 200);
  const flexuralLength = 16 * thickness ** 0.75;
  const wavenumber = spread(0.3, 2.5) / flexuralLength;
  const scale = spread(0.12, 3) / wavenumber;
  const place = () => even(-3, 3) * scale;

  const feature = (type: (typeof KINDS)[number], height: number, sigma: number): Feature => {
    switch (type) {
      case 'gaussian':
        return { type, x: place(), y: place(), sigma, height };
      case 'ridge':
        return { type, points: [0, 1, 2].map(() => [place(), place()]), sigma, height: 0.6 * height };
      case 'random': {
        const [count, pitch] = [Math.floor(even(2, 7)), even(1.2, 2) * sigma];
        return { type, count, pitch, sigma, height: Math.min(0.6 * Math.abs(height), 0.3 * thickness), seed };
      }
      case 'rolls': {
        const [x, y] = [place(), place()];
        const [period, steepness] = [even(4, 9) * sigma, even(0.5, 0.8) / sigma];
        return { type, x: [x, x + 8 * sigma], y: [y, y + 4 * sigma], height, period, steepness };
      }
      case 'spiral':
        return { type, a: (even(3, 5) * sigma) / 8 ** 3, t: [5, 8], sigma, height: 0.8 * height };
    }
  };
  const height = thickness * (seed % 2 ? spread(0.05, 2) : -even(0.1, 0.65));
  const features = [feature(KINDS[seed % 5], height, scale)];
  if (next() < 0.4) {
    const type = KINDS[Math.floor(even(0, 3))];
    features.push(feature(type, thickness * even(-0.15, 0.5), scale * spread(0.6, 1.2)));
  }

  const sigma = Math.min(scale * spread(0.5, 1.5), 1.5 / wavenumber);
  return {
    wave: { wavenumber },
    ice: { thickness, features, damping: next() < 0.35 ? spread(100, 4000) : 0 },
    forcing: seed % 3 ? { direction: even(0, 360) } : { type: 'gaussian', x: place(), y: place(), sigma },
    probes: Array.from({ length: 40 }, (_, i) => [place() * (1 + i / 10), place() * (1 + i / 10)]),
  };
}

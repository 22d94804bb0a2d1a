import { expect, test } from 'vitest';
import { greatestPrincipal } from '../../src/fields/principal.js';

/** The larger eigenvalue of the real tensor, searched over the phase of the cycle. */
function bySearch([mRe, mIm, dRe, dIm, sRe, sIm]: number[]) {
  const value = (phase: number) => {
    const now = (re: number, im: number) => re * Math.cos(phase) + im * Math.sin(phase);
    return now(mRe, mIm) + Math.hypot(now(dRe, dIm), now(sRe, sIm));
  };
  let best = 0;
  for (let step = Math.PI / 500; step > 1e-9; step /= 250) {
    const centre = best;
    for (let i = -500; i <= 500; i++) if (value(centre + i * step) > value(best)) best = centre + i * step;
  }
  return value(best);
}

test('matches a search over the phase, for general and for degenerate tensors', () => {
  const general = Array.from({ length: 200 }, (_, n) =>
    [1, 2, 3, 4, 5, 6].map((i) => Math.sin(n * n * i + i * i)),
  );
  const degenerate = Array.from({ length: 3 ** 6 }, (_, n) =>
    [0, 1, 2, 3, 4, 5].map((i) => [0, 1, -0.5][Math.floor(n / 3 ** i) % 3]),
  );
  for (const parts of [...general, ...degenerate]) {
    const [a, b, c, d, e, f] = parts;
    expect(greatestPrincipal(a, b, c, d, e, f)).toBeCloseTo(bySearch(parts), 10);
  }
});

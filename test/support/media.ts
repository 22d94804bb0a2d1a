import type { Medium } from '../../host/equation.js';
import { wavenumber } from '../../host/kernels/dispersion.js';
import { abs, complex, type Complex } from '../../host/math/complex.js';
import extremes from '../reference/green-extremes.json';
import regimes from '../reference/green.json';
import { seededRandom } from './random.js';

export const fromPair = ([re, im]: readonly number[]): Complex => complex(re, im);

/** |got − expected|/|expected|. */
export function complexError(got: Complex, expected: Complex): number {
  return Math.hypot(got.re - expected.re, got.im - expected.im) / Math.hypot(expected.re, expected.im);
}

function withMedium<Row extends { alpha: number; beta: number[]; gamma: number }>(
  row: Row,
): Row & { medium: Medium } {
  return { ...row, medium: { alpha: row.alpha, beta: fromPair(row.beta), gamma: row.gamma } };
}

/** Eight kinds of ice, with their roots and their Green's functions from the Struve closed forms in 80 digits. */
export const REFERENCE_MEDIA = regimes.map(withMedium);

/** Complex double roots, β0 = 0 and roots a million apart, from the same forms in mpmath at 60 digits. */
export const EXTREME_MEDIA = extremes.map(withMedium);

/** Media in random units, every other one damped, with |β0| within 10^±decades of α0^⅕ |γ|^⅘. */
export function randomMedia(count: number, decades: number, seed: number): Medium[] {
  const next = seededRandom(seed);
  const spread = (powers: number): number => 10 ** (powers * (2 * next() - 1));
  return Array.from({ length: count }, (_, i) => {
    const alpha = 1e8 * spread(9);
    const gamma = -1e3 * spread(4);
    const size = alpha ** 0.2 * (-gamma) ** 0.8 * spread(decades);
    const angle = Math.PI * next();
    const damped = complex(size * Math.cos(angle), size * Math.sin(angle));
    return { alpha, gamma, beta: i % 2 === 1 ? damped : complex(size * Math.sign(damped.re)) };
  });
}

/** The medium on water whose depth is kd/|k|, to a few digits, where k is the wavenumber at that depth. */
export function withDepth(medium: Medium, kd: number): Medium {
  let depth = kd / abs(wavenumber(medium));
  for (let i = 0; i < 12; i++) depth = kd / abs(wavenumber({ ...medium, depth }));
  return { ...medium, depth };
}

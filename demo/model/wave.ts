/** The four ways to give a wave. */
import type { Problem } from '../../src/index.js';

export const WAVE_UNITS = {
  omega: { name: 'Angular frequency', symbol: 'ω', unit: 'rad/s' },
  period: { name: 'Period', symbol: 'T', unit: 's' },
  frequency: { name: 'Frequency', symbol: 'f', unit: 'Hz' },
  wavenumber: { name: 'Wavenumber', symbol: 'k', unit: 'rad/m' },
} as const;

export type WaveKey = keyof typeof WAVE_UNITS;

export const WAVE_KEYS = Object.keys(WAVE_UNITS) as WaveKey[];

export function waveOf({ wave }: Problem): { key: WaveKey; value: number } {
  const key = WAVE_KEYS.find((each) => wave[each] !== undefined) ?? 'omega';
  return { key, value: wave[key] ?? NaN };
}

/** In rad/s. None where the problem gives a wavenumber. */
export function omegaOf({ wave: { omega, period, frequency } }: Problem): number | undefined {
  return omega ?? (period ? (2 * Math.PI) / period : frequency && 2 * Math.PI * frequency);
}

import type { Interval } from '../../grid.js';
import { blankProfile, type Axis, type Profile } from './profile.js';

/** In σ. Past it a bell is under 3e-16, and its curvature under 2e-14/σ². */
export const BELL_REACH = 8.5;

/** exp(−u²/2), for a distance u in units of σ. */
export function bell(u: number): number {
  return Math.exp(-0.5 * u * u);
}

/** The distance, in σ, at which a bell falls to this fraction of its peak. */
export function bellWidth(fraction: number): number {
  return fraction < 1 ? Math.sqrt(-2 * Math.log(Math.max(fraction, Number.MIN_VALUE))) : 0;
}

export function around(centre: number, reach: number): Interval {
  return [centre - reach, centre + reach];
}

/** Whether a bell reaches the stretch that an axis spans. */
export function bellMeets({ origin, spacing, count }: Axis, centre: number, sigma: number): boolean {
  return centre + BELL_REACH * sigma >= origin && centre - BELL_REACH * sigma <= origin + count * spacing;
}

export function bellProfile(axis: Axis, centre: number, sigma: number): Profile {
  const profile = blankProfile(axis, around(centre, BELL_REACH * sigma));
  const { start, triples } = profile;
  for (let at = 0, node = start; at < triples.length; at += 3, node++) {
    const u = (axis.origin - centre + node * axis.spacing) / sigma;
    const value = bell(u);
    triples[at] = value;
    triples[at + 1] = (-u * value) / sigma;
    triples[at + 2] = ((u * u - 1) * value) / (sigma * sigma);
  }
  return profile;
}

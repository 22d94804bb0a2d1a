import type { Interval } from '../../grid.js';

/** A peak is cut off when it stands more than `PEAK_RATIO` times above all but `PEAK_SHARE` of the values. */
const PEAK_SHARE = 0.025;
const PEAK_RATIO = 1.75;
const PEAK_SAMPLES = 50_000;

/** The least and greatest finite values; [0, 0] if there are none. */
export function extent(values: Iterable<number>): Interval {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) {
    if (!Number.isFinite(value)) continue;
    low = Math.min(low, value);
    high = Math.max(high, value);
  }
  return low <= high ? [low, high] : [0, 0];
}

/** The extent, or a tenth to either side where the values are all but constant. */
export function visibleRange(values: Iterable<number>): Interval {
  const [low, high] = extent(values);
  if (high - low > 1e-4 * Math.abs(high)) return [low, high];
  const margin = 0.1 * Math.abs(high) || 1;
  return [high - margin, high + margin];
}

/** The top of a colour scale for magnitudes, such that a narrow peak does not leave the rest blank. */
export function magnitudeLimit(magnitudes: Float64Array): number {
  const peak = extent(magnitudes)[1];
  const stride = Math.ceil(magnitudes.length / PEAK_SAMPLES);
  const sorted = magnitudes.filter((value, i) => i % stride === 0 && Number.isFinite(value)).sort();
  const bulk = sorted[Math.floor((1 - PEAK_SHARE) * sorted.length)];
  return (bulk > 0 && peak > PEAK_RATIO * bulk ? bulk : peak) || 1;
}

/** Like `visibleRange`, but never below zero unless the values are, and short of a narrow peak. */
export function sizeRange(values: Float64Array): Interval {
  const [least, greatest] = extent(values);
  const [low, high] = visibleRange(values);
  if (least < 0) return [low, high];
  if (high > greatest) return [Math.max(0, low), high];
  return [low, Math.max(magnitudeLimit(values), low + (high - low) / 10)];
}

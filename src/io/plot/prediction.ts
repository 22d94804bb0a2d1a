/** A plane wave takes two terms, so this follows several at once. */
const ORDER = 8;
/** The fit stops once its error has this share of the signal's power, beyond which it would fit rounding. */
const NOISE_FLOOR = 1e-12;

/**
 * Weights c such that x[n] ≈ Σ c[k] x[n − 1 − k] in every segment, and likewise backwards. Burg's method
 * keeps the recurrence from growing exponentially.
 */
export function fitPredictor(segments: readonly Float64Array[]): number[] {
  const errors = segments.map((segment) => ({ forward: segment.slice(), backward: segment.slice() }));
  let weights: number[] = [];
  let floor: number | undefined;
  for (let order = 1; order <= ORDER; order++) {
    let cross = 0;
    let power = 0;
    for (const { forward, backward } of errors) {
      for (let n = order; n < forward.length; n++) {
        cross += 2 * forward[n] * backward[n - 1];
        power += forward[n] ** 2 + backward[n - 1] ** 2;
      }
    }
    floor ??= NOISE_FLOOR * power;
    if (!(power > floor)) break;
    const reflection = cross / power;
    weights = [...weights.map((c, k, all) => c - reflection * all[order - 2 - k]), reflection];
    for (const { forward, backward } of errors) {
      for (let n = forward.length - 1; n >= order; n--) {
        backward[n] = backward[n - 1] - reflection * forward[n];
        forward[n] -= reflection * backward[n - 1];
      }
    }
  }
  return weights;
}

/** Overwrites `line` from index `start` to its end (`direction` 1) or its beginning (−1) with predictions. */
export function predict(
  line: Float64Array,
  weights: readonly number[],
  start: number,
  direction: 1 | -1,
): void {
  for (let n = start; n >= 0 && n < line.length; n += direction) {
    let sum = 0;
    for (let k = 0; k < weights.length; k++) sum += weights[k] * line[n - direction * (k + 1)];
    line[n] = sum;
  }
}

/** The filter's half-width in cells. The error is about e^(−β) at 3.2 points a wavelength or more. */
export const REACH = 6;
export const TAPS = 2 * REACH;
const BETA = 7;

/** Windowed sinc weights, of sum 1, on the nodes 1 − REACH … REACH, for a point `fraction` past node 0. */
export function weightsAt(fraction: number): Float64Array {
  const weights = new Float64Array(TAPS).map((_, tap) => {
    const gap = fraction + REACH - 1 - tap;
    const window = Math.exp(BETA * (Math.sqrt(Math.max(0, 1 - (gap / REACH) ** 2)) - 1));
    return gap === 0 ? Math.PI : (Math.sin(Math.PI * gap) / gap) * window;
  });
  const total = weights.reduce((sum, weight) => sum + weight);
  return weights.map((weight) => weight / total);
}

/** The derivative of `weightsAt`, by a difference that stays within the cell. */
export function slopeWeightsAt(fraction: number): Float64Array {
  const step = 1e-3;
  const middle = Math.min(1 - 2 * step, Math.max(2 * step, fraction));
  const before = weightsAt(middle - step);
  return weightsAt(middle + step).map((after, tap) => (after - before[tap]) / (2 * step));
}

const SERIES_LIMIT = 1.5;

/** erf x = (2/√π) e^(−x²) Σ 2ⁿ x^(2n+1)/(2n+1)!!, whose terms share one sign. */
function erfSeries(x: number): number {
  let term = x;
  let sum = x;
  for (let odd = 3; Math.abs(term) > 1e-17 * Math.abs(sum); odd += 2) {
    term *= (2 * x * x) / odd;
    sum += term;
  }
  return (2 / Math.sqrt(Math.PI)) * Math.exp(-x * x) * sum;
}

/** erfc x by the even part of Laplace's continued fraction, for x ≥ SERIES_LIMIT. */
function erfcFraction(x: number): number {
  if (x > 27.3) return 0;
  const square = x * x;
  let tail = 0;
  for (let n = Math.ceil(4 + 100 / square); n > 0; n--)
    tail = (n * (n - 0.5)) / (square + 2 * n + 0.5 - tail);
  return (x * Math.exp(-square)) / (Math.sqrt(Math.PI) * (square + 0.5 - tail));
}

export function erf(x: number): number {
  const size = Math.abs(x);
  if (size < SERIES_LIMIT) return erfSeries(x);
  return Math.sign(x) * (size > 6 ? 1 : 1 - erfcFraction(size));
}

/** 1 − erf x, accurate in relative terms for large x. */
export function erfc(x: number): number {
  return x >= SERIES_LIMIT ? erfcFraction(x) : 1 - erf(x);
}

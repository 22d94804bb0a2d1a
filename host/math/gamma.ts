/** A function's value and its first derivative. */
export interface Sloped {
  readonly value: number;
  readonly slope: number;
}

/** B_2n/(2n(2n − 1)), the coefficients of x^(1−2n) in Stirling's series. */
const STIRLING = [1 / 12, -1 / 360, 1 / 1260, -1 / 1680, 1 / 1188, -691 / 360360, 1 / 156];
const STIRLING_FROM = 10;

/** 1/Γ(x) and its derivative, for any real x: the poles of Γ are plain zeros. */
export function reciprocalGamma(x: number): Sloped {
  if (x < STIRLING_FROM) {
    const { value, slope } = reciprocalGamma(x + 1);
    return { value: x * value, slope: value + x * slope };
  }
  let logGamma = (x - 0.5) * Math.log(x) - x + 0.5 * Math.log(2 * Math.PI);
  let digamma = Math.log(x) - 0.5 / x;
  STIRLING.forEach((coefficient, n) => {
    const term = coefficient / x ** (2 * n + 1);
    logGamma += term;
    digamma -= ((2 * n + 1) * term) / x;
  });
  const value = Math.exp(-logGamma);
  return { value, slope: -digamma * value };
}

/** The `count` factors of `n`, largest first, whose largest is least and at most `limit`. */
function evenFactors(n: number, count: number, limit: number): number[] | undefined {
  if (count === 1) return n <= limit ? [n] : undefined;
  for (let first = 2; first <= limit; first++) {
    const rest = n % first === 0 ? evenFactors(n / first, count - 1, first) : undefined;
    if (rest) return [first, ...rest];
  }
  return undefined;
}

/** Splits a product of 2, 3 and 5 into the fewest factors up to `limit` ≥ 5, evenly and largest first. */
export function splitLength(length: number, limit: number): number[] {
  let rest = length;
  for (const prime of [2, 3, 5]) while (rest > 1 && rest % prime === 0) rest /= prime;
  if (rest !== 1 || length === 1) {
    throw new RangeError(`A transform's length must be a product of 2, 3 and 5, not ${length}.`);
  }
  for (let count = 1; ; count++) {
    const factors = evenFactors(length, count, limit);
    if (factors) return factors;
  }
}

/** The largest difference over the largest expected magnitude. NaN anywhere gives NaN. */
export function relativeError(got: ArrayLike<number>, expected: ArrayLike<number>): number {
  if (got.length !== expected.length) throw new Error(`${got.length} values against ${expected.length}`);
  let gap = 0;
  let size = 0;
  for (let i = 0; i < got.length; i++) {
    gap = Math.max(gap, Math.abs(got[i] - expected[i]));
    size = Math.max(size, Math.abs(expected[i]));
  }
  return gap / size;
}

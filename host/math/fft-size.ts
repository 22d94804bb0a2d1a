/** The least multiple of 4 that is at least `least` and has no prime factor above 5. */
export function fftSize(least: number): number {
  for (let size = 4 * Math.ceil(Math.max(least, 1) / 4); ; size += 4) {
    let rest = size;
    for (const prime of [2, 3, 5]) while (rest % prime === 0) rest /= prime;
    if (rest === 1) return size;
  }
}

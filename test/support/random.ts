/** A seeded stream of numbers in [0, 1), by the SplitMix32 mixer. */
export function seededRandom(seed: number): () => number {
  let state = seed >>> 0;
  return () => {
    state = (state + 0x9e3779b9) >>> 0;
    let z = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    z = Math.imul(z ^ (z >>> 15), 0x735a2d97);
    return ((z ^ (z >>> 15)) >>> 0) / 2 ** 32;
  };
}

/** `length` numbers in [−1, 1). */
export function randomArray(length: number, seed: number): Float64Array {
  const next = seededRandom(seed);
  return Float64Array.from({ length }, () => 2 * next() - 1);
}

// The `random` feature's generator is u ← 48271·u mod M, so seed 2 draws twice what seed 1 does, mod M.
const GREATEST_SEED = 2 ** 31 - 2;
/** Seeds closer than this give first bumps that differ by steady steps. */
const LEAST_SPAN = 1e6;
const NOTABLE_CORRELATION = 0.01;
const MOST_COMPARED = 200;

/** MurmurHash3's finaliser: a one-to-one map of 32 bits, in which each bit stirs all. */
function stir(bits: number): number {
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return (bits ^ (bits >>> 16)) >>> 0;
}

/** Distinct, unrelated seeds. A longer list starts with the same ones. */
export function spreadSeeds(seed: number, count: number): number[] {
  const seeds = new Set<number>();
  const key = stir(seed);
  for (let draw = 1; seeds.size < count; draw++)
    seeds.add(1 + (stir(key ^ stir(key + draw)) % GREATEST_SEED));
  return [...seeds];
}

const divisor = (a: number, b: number): number => (b === 0 ? a : divisor(b, a % b));

/** Whether these seeds give related ice. The heights of seeds a and b correlate by about gcd(a, b)²/ab. */
export function areRelated(seeds: readonly number[]): boolean {
  const some = seeds.slice(0, MOST_COMPARED);
  if (some.length < 2) return false;
  return (
    Math.max(...some) - Math.min(...some) < LEAST_SPAN ||
    some.some((a, i) => some.slice(0, i).some((b) => divisor(a, b) ** 2 > NOTABLE_CORRELATION * a * b))
  );
}

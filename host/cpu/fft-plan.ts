/**
 * Plans for the transform in assembly/fft.ts. A length 2^a 3^b 5^c is treated as a 2^a × 3^b × 5^c array
 * (Good and Thomas), which needs no twiddles between its axes, and each axis is decimated in frequency in
 * place. That scrambles the input and the output; callers undo it for free while they copy lines in and out.
 */
import type { Arena } from './arena.js';

/** The size of one complex value from each of two lines. */
export const PAIR_BYTES = 32;
/** A bound on a plan and a few tables along its line, for each point. */
export const TABLE_BYTES_PER_POINT = 640;

export interface FftPlan {
  readonly address: number;
  /** The byte offset in a line at which input `index` goes. Indices wrap, and negating them inverts. */
  input(index: number): number;
  /** The byte offset at which output `index` is found. */
  output(index: number): number;
}

/** The radices of the power of `prime` in `length`. The last needs no twiddles, so it is the largest. */
function radicesOf(length: number, prime: number): number[] {
  let power = 0;
  for (let rest = length; rest % prime === 0; rest /= prime) power++;
  if (prime > 2) return new Array<number>(power).fill(prime);
  if (power === 1) return [2];
  const fours = (3 - (power % 3)) % 3;
  return [...new Array<number>(fours).fill(4), ...new Array<number>((power - 2 * fours) / 3).fill(8)];
}

/** Writes one stage that splits transforms of size `size`, whose points are `inner` apart. */
function writeStage(arena: Arena, length: number, radix: number, size: number, inner: number): number[] {
  const rest = size / radix;
  const twiddles: number[] = [];
  for (let j = 1; j < rest; j++) {
    for (let q = 1; q < radix; q++) {
      const angle = (-2 * Math.PI * j * q) / size;
      twiddles.push(Math.cos(angle), Math.sin(angle));
    }
  }
  const firstTwiddle = arena.storeFloats(twiddles);
  const plain: number[] = [];
  const turned: number[] = [];
  for (let block = 0; block < length; block += size * inner) {
    for (let at = 0; at < rest * inner; at++) {
      const [offset, j] = [PAIR_BYTES * (block + at), Math.floor(at / inner)];
      if (j === 0) plain.push(offset);
      else turned.push(offset, firstTwiddle + 16 * (radix - 1) * (j - 1));
    }
  }
  const list = arena.storeWords(plain.concat(turned));
  const middle = list + 4 * plain.length;
  return [radix, PAIR_BYTES * rest * inner, list, middle, middle + 4 * turned.length];
}

export function planFft(arena: Arena, length: number): FftPlan {
  const [inputs, outputs] = [new Uint32Array(length), new Uint32Array(length)];
  const indexAt = new Uint32Array(length);
  const stages: number[] = [];
  let inner = length;
  for (const prime of [2, 3, 5]) {
    const radices = radicesOf(length, prime);
    const extent = radices.reduce((product, radix) => product * radix, 1);
    inner /= extent;
    for (let at = 0; at < length; at++) indexAt[at] += (Math.floor(at / inner) % extent) * (length / extent);
    let size = extent;
    for (const radix of radices) {
      stages.push(...writeStage(arena, length, radix, size, inner));
      const done = extent / size;
      size /= radix;
      for (let k = 0; k < length; k++) outputs[k] += (Math.floor(k / done) % radix) * size * inner;
    }
  }
  if (inner !== 1) throw new RangeError(`A transform of length ${length} has a prime factor above 5.`);
  for (let at = 0; at < length; at++) inputs[indexAt[at] % length] = at;
  const wrap = (index: number): number => ((index % length) + length) % length;
  return {
    address: arena.storeWords([...stages, 0]),
    input: (index) => PAIR_BYTES * inputs[wrap(index)],
    output: (index) => PAIR_BYTES * outputs[wrap(index)],
  };
}

/** Roughly the operations in one transform of two lines. */
export const pairFlops = (length: number): number => 10 * length * Math.log2(length);

import { aligned, type Arena } from './arena.js';
import { PAIR_BYTES, pairFlops, planFft, TABLE_BYTES_PER_POINT } from './fft-plan.js';
import type { ThreadPool } from './threads.js';

/** Adds weight · value `index` of a line at `position` of its transform's input. Positions wrap. */
export interface Tap {
  readonly index: number;
  readonly position: number;
  readonly weight: number;
}

/** A linear map of complex lines: taps, a forward transform, and perhaps an inverse one of another length. */
export interface LineMap {
  readonly inputs: number;
  readonly taps: readonly Tap[];
  readonly length: number;
  /** Unnormalised, from the frequencies −band to band. */
  readonly inverse?: { readonly length: number; readonly band: number };
  /** So many values of the last transform are kept, from index 0 on. */
  readonly outputs: number;
}

const COMPLEX_BYTES = 16;

/** The record of assembly/lines.ts from `length` on, for values `along` bytes apart. */
function storeMap(arena: Arena, { taps, length, inverse, outputs }: LineMap, along: number): number[] {
  const storePairs = (count: number, first: (i: number) => number, second: typeof first): number[] => {
    const address = arena.allocate(8 * count);
    const words = arena.words(address, 2 * count);
    for (let i = 0; i < count; i++) {
      words[2 * i] = first(i);
      words[2 * i + 1] = second(i);
    }
    return [count, address];
  };
  const plan = planFft(arena, length);
  const last = inverse ? planFft(arena, inverse.length) : plan;
  const band = inverse?.band ?? 0;
  return [
    ...[length, plan.address],
    ...storePairs(
      taps.length,
      (i) => along * taps[i].index,
      (i) => plan.input(taps[i].position),
    ),
    arena.storeFloats(taps.map(({ weight }) => weight)),
    ...[inverse?.length ?? 0, last.address],
    ...storePairs(
      2 * band + 1,
      (i) => plan.output(i - band),
      (i) => last.input(band - i),
    ),
    ...storePairs(
      outputs,
      (i) => last.output(i),
      (i) => along * i,
    ),
  ];
}

/** Maps each row of an interleaved array, then each column. */
export function mapSeparably(pool: ThreadPool, values: Float64Array, x: LineMap, y: LineMap): Float64Array {
  if (values.length !== 2 * x.inputs * y.inputs)
    throw new RangeError(`${values.length} numbers are not a complex array of ${x.inputs} × ${y.inputs}.`);
  // An odd count of cache lines a row spreads a column over the whole cache.
  const rowBytes = 64 * (Math.ceil(Math.max(x.inputs, x.outputs) / 4) | 1);
  const dataBytes = rowBytes * Math.max(y.inputs, y.outputs);
  const lengths = [x, y].flatMap(({ length, inverse }) => [length, inverse?.length ?? 0]);
  const lineBytes = aligned(PAIR_BYTES * Math.max(...lengths));
  const tableBytes = TABLE_BYTES_PER_POINT * lengths.reduce((sum, length) => sum + length);
  const arena = pool.workspace(dataBytes + 2 * pool.count * lineBytes + tableBytes);
  const into = new Float64Array(2 * x.outputs * y.outputs);

  arena.temporarily(() => {
    const data = arena.allocate(dataBytes);
    const scratch = arena.allocate(2 * pool.count * lineBytes);
    const run = (map: LineMap, lines: number, across: number, along: number): void => {
      const pass = arena.storeWords([
        data,
        lines,
        across,
        scratch,
        lineBytes,
        ...storeMap(arena, map, along),
      ]);
      arena.run('mapLines', Math.ceil(lines / 2), pairFlops(map.length), [pass]);
    };
    for (let j = 0, width = 2 * x.inputs; j < y.inputs; j++)
      arena.floats(data + j * rowBytes, width).set(values.subarray(j * width, (j + 1) * width));
    run(x, y.inputs, rowBytes, COMPLEX_BYTES);
    run(y, x.outputs, COMPLEX_BYTES, rowBytes);
    for (let j = 0, width = 2 * x.outputs; j < y.outputs; j++)
      into.set(arena.floats(data + j * rowBytes, width), j * width);
  });
  return into;
}

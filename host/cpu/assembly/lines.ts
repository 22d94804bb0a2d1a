// One pass of a separable map, in place on an interleaved array. A task is two lines, one in each SIMD lane.
import { transform } from './fft';
import { Pair } from './pair';

/** As ../separable.ts writes it. Offsets along a line of the array, and slots, are in bytes. */
@unmanaged
class LinePass {
  data: usize;
  lines: usize;
  across: usize;
  /** Two lines for each thread. */
  scratch: usize;
  lineBytes: usize;
  length: usize;
  plan: usize;
  /** The offset and the slot of each tap, and its weight. */
  tapCount: usize;
  taps: usize;
  weights: usize;
  /** The second transform; its length is 0 where there is none. */
  secondLength: usize;
  secondPlan: usize;
  /** The slot of each kept frequency after the first transform, and before the second. */
  keptCount: usize;
  kept: usize;
  /** The slot and the offset of each result. */
  resultCount: usize;
  results: usize;
}

export function mapLines(task: usize, thread: usize, pass: LinePass): void {
  const first = pass.data + 2 * task * pass.across;
  const second = task < pass.lines / 2 ? first + pass.across : first;
  let line = pass.scratch + 2 * thread * pass.lineBytes;
  Pair.clear(line, pass.length);
  let weight = pass.weights;
  for (let tap = pass.taps, end = tap + 8 * pass.tapCount; tap < end; tap += 8, weight += 8) {
    const by = v128.load64_splat(weight);
    const a = f64x2.mul(by, v128.load(first + load<u32>(tap)));
    const b = f64x2.mul(by, v128.load(second + load<u32>(tap)));
    const at = line + load<u32>(tap, 4);
    Pair.store(at, f64x2.add(Pair.re(at), Pair.firsts(a, b)), f64x2.add(Pair.im(at), Pair.seconds(a, b)));
  }
  transform(pass.plan, line);
  if (pass.secondLength) {
    const spectrum = line;
    line += pass.lineBytes;
    Pair.clear(line, pass.secondLength);
    for (let entry = pass.kept, end = entry + 8 * pass.keptCount; entry < end; entry += 8) {
      const from = spectrum + load<u32>(entry);
      Pair.store(line + load<u32>(entry, 4), Pair.re(from), Pair.im(from));
    }
    transform(pass.secondPlan, line);
  }
  for (let entry = pass.results, end = entry + 8 * pass.resultCount; entry < end; entry += 8)
    Pair.split(line + load<u32>(entry), first + load<u32>(entry, 4), second + load<u32>(entry, 4));
}

import { Butterfly } from './butterflies';
import { Pair } from './pair';

/** Butterflies of one radix, as ../fft-plan.ts writes them. A radix of 0 ends a plan. */
@unmanaged
class Stage {
  radix: u32;
  leg: usize;
  /** The offsets of the butterflies without twiddles. */
  plain: usize;
  /** Follows `plain`: the offset and the twiddles' address of each other butterfly. */
  turned: usize;
  end: usize;
}

class Stages {
  @inline static butterfly(radix: u32, at: usize, leg: usize, turned: bool, twiddles: usize): void {
    if (radix === 2) Butterfly.radix2(at, leg, turned, twiddles);
    else if (radix === 3) Butterfly.radix3(at, leg, turned, twiddles);
    else if (radix === 4) Butterfly.radix4(at, leg, turned, twiddles);
    else if (radix === 5) Butterfly.radix5(at, leg, turned, twiddles);
    else Butterfly.radix8(at, leg, turned, twiddles);
  }

  @inline static run(radix: u32, stage: Stage, line: usize): void {
    const leg = stage.leg;
    const turned = stage.turned;
    const end = stage.end;
    for (let entry = stage.plain; entry < turned; entry += 4)
      Stages.butterfly(radix, line + load<u32>(entry), leg, false, 0);
    for (let entry = turned; entry < end; entry += 8)
      Stages.butterfly(radix, line + load<u32>(entry), leg, true, load<u32>(entry, 4));
  }
}

// A function for each radix. Inlined side by side, the loops are folded into one that tests the radix each turn.
function runRadix2(stage: Stage, line: usize): void {
  Stages.run(2, stage, line);
}

function runRadix3(stage: Stage, line: usize): void {
  Stages.run(3, stage, line);
}

function runRadix4(stage: Stage, line: usize): void {
  Stages.run(4, stage, line);
}

function runRadix5(stage: Stage, line: usize): void {
  Stages.run(5, stage, line);
}

function runRadix8(stage: Stage, line: usize): void {
  Stages.run(8, stage, line);
}

/** The forward transform of a line of pairs, in place, from the plan's input order to its output order. */
export function transform(plan: usize, line: usize): void {
  for (; changetype<Stage>(plan).radix !== 0; plan += offsetof<Stage>()) {
    const stage = changetype<Stage>(plan);
    if (stage.radix === 2) runRadix2(stage, line);
    else if (stage.radix === 3) runRadix3(stage, line);
    else if (stage.radix === 4) runRadix4(stage, line);
    else if (stage.radix === 5) runRadix5(stage, line);
    else runRadix8(stage, line);
  }
}

/** Transforms the interleaved lines 2 task and 2 task + 1. Lines are `across` bytes apart, values `along`. */
export function transformLines(
  task: usize,
  thread: usize,
  scratch: usize,
  scratchBytes: usize,
  data: usize,
  across: usize,
  along: usize,
  length: usize,
  plan: usize,
  inputs: usize,
  outputs: usize,
): void {
  const line = scratch + thread * scratchBytes;
  const first = data + 2 * task * across;
  for (let j: usize = 0, at = first; j < length; j++, at += along)
    Pair.join(line + Pair.slot(inputs, j), at, at + across);
  transform(plan, line);
  for (let k: usize = 0, at = first; k < length; k++, at += along)
    Pair.split(line + Pair.slot(outputs, k), at, at + across);
}

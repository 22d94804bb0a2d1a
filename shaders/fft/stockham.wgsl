// What both styles of pass share. A pass is one Stockham step along every line of an array: each task takes
// POINTS evenly spaced values of a line, its legs, and merges that many transforms of length `done`.
//
// The host supplies POINTS, FIRST (`done` is 1), SWAP_IN and SWAP_OUT, and hooks at each end:
//   fn prepareLoad(line: u32), which works out what the loads of one line share
//   fn load(line: u32, index: u32) -> vec2f
//   fn store(line: u32, index: u32, value: vec2f)

struct Plan {
  length: u32,
  lines: u32,
  // 1 where the lines lie side by side in memory.
  columns: u32,
  done: u32,
  // Values of a line from `inputs` on are zero, and those from `outputs` on are not wanted.
  inputs: u32,
  outputs: u32,
  // The distances between neighbouring lines, and between neighbouring values of a line.
  sourceLineStep: u32,
  sourceIndexStep: u32,
  sinkLineStep: u32,
  sinkIndexStep: u32,
}

// exp(−2πi j/length).
@group(0) @binding(0) var<storage, read> twiddles: array<vec2f>;
@group(0) @binding(1) var<storage, read> source: array<vec2f>;
@group(0) @binding(2) var<storage, read_write> sink: array<vec2f>;

struct Task {
  line: u32,
  // Leg r is read at readAt + r length/POINTS, turned by twiddles[r turn], and written at writeAt + r done.
  readAt: u32,
  turn: u32,
  writeAt: u32,
}

fn taskCount() -> u32 {
  return plan.lines * (plan.length / POINTS);
}

// Tasks with neighbouring numbers read neighbouring addresses.
fn findTask(number: u32) -> Task {
  let columns = plan.columns == 1u;
  let perLine = plan.length / POINTS;
  let width = select(perLine, plan.lines, columns);
  let slow = number / width;
  let fast = number - slow * width;
  let start = select(fast, slow, columns);
  let phase = select(start % plan.done, 0u, FIRST);
  return Task(select(slow, fast, columns), start, phase * (perLine / plan.done), (start - phase) * POINTS + phase);
}

fn sourceAt(line: u32, index: u32) -> vec2f {
  return source[line * plan.sourceLineStep + index * plan.sourceIndexStep];
}

fn sinkAddress(line: u32, index: u32) -> u32 {
  return line * plan.sinkLineStep + index * plan.sinkIndexStep;
}

// Exchanging real and imaginary parts before the first pass and after the last makes the transform inverse.
fn swappedIf(swap: bool, value: vec2f) -> vec2f {
  return select(value, value.yx, swap);
}

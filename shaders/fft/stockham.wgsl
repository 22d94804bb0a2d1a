// What both styles of pass share. A pass is one Stockham step along every line of an array: each task takes
// POINTS evenly spaced values of a line, its legs, and merges that many transforms of length `done`.
//
// The host supplies POINTS, INVERSE, COLUMNS (lines lie side by side in memory), FIRST (`done` is 1), and a
// hook at each end:
//   fn load(line: u32, index: u32) -> vec2f
//   fn store(line: u32, index: u32, value: vec2f)

struct Plan {
  length: u32,
  lines: u32,
  done: u32,
  // Values of a line from `inputs` on are zero, and those from `outputs` on are not wanted.
  inputs: u32,
  outputs: u32,
  // Values in a row of the source and of the sink.
  sourcePitch: u32,
  sinkPitch: u32,
}

@group(0) @binding(0) var<uniform> givenPlan: Plan;
// exp(−2πi j/length).
@group(0) @binding(1) var<storage, read> twiddles: array<vec2f>;
@group(0) @binding(2) var<storage, read> source: array<vec2f>;
@group(0) @binding(3) var<storage, read_write> sink: array<vec2f>;

// A copy, since software adapters fetch a uniform anew at every use.
var<private> plan: Plan;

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
  let perLine = plan.length / POINTS;
  let width = select(perLine, plan.lines, COLUMNS);
  let slow = number / width;
  let fast = number - slow * width;
  let start = select(fast, slow, COLUMNS);
  let phase = select(start % plan.done, 0u, FIRST);
  return Task(select(slow, fast, COLUMNS), start, phase * (perLine / plan.done), (start - phase) * POINTS + phase);
}

fn address(line: u32, index: u32, pitch: u32) -> u32 {
  return select(line * pitch + index, index * pitch + line, COLUMNS);
}

// Exchanging real and imaginary parts before and after a forward transform makes it the inverse.
fn oriented(value: vec2f) -> vec2f {
  return select(value, value.yx, INVERSE);
}

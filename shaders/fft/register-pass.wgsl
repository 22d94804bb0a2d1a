// A pass in which one thread does one task in its registers, with no barrier. RADIX equals POINTS.
// Legs from LEGS_IN on are zero padding in every task, and those from LEGS_OUT on are discarded.

// The plan is data, so that rows, columns and other sizes share a shader: compiling is slow on a software
// adapter. It is copied because such an adapter fetches a uniform anew at every use.
@group(0) @binding(3) var<uniform> givenPlan: Plan;
var<private> plan: Plan;

@compute @workgroup_size(THREADS)
fn main(
  @builtin(workgroup_id) group: vec3u,
  @builtin(num_workgroups) groups: vec3u,
  @builtin(local_invocation_index) thread: u32,
) {
  plan = givenPlan;
  // Workgroups with the same x take neighbouring tasks, and a software adapter gives them to one core.
  let number = (group.x * groups.y + group.y) * THREADS + thread;
  if number >= taskCount() {
    return;
  }
  let task = findTask(number);
  let stride = plan.length / POINTS;

  prepareLoad(task.line);
  var legs: array<vec2f, RADIX>;
  for (var leg = 0u; leg < LEGS_IN; leg++) { // unrolled
    legs[leg] = swappedIf(SWAP_IN, load(task.line, task.readAt + leg * stride));
  }
  if !FIRST {
    legs = twiddle_RADIX(legs, task.turn);
  }
  let merged = dft_RADIX(legs);
  for (var leg = 0u; leg < LEGS_OUT; leg++) { // unrolled
    store(task.line, task.writeAt + leg * plan.done, swappedIf(SWAP_OUT, merged[leg]));
  }
}

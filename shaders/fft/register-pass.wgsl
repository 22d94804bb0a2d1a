// A pass in which one thread does one task in its registers, with no barrier. RADIX equals POINTS.
// Legs from LEGS_IN on are zero padding in every task, and those from LEGS_OUT on are discarded.

@compute @workgroup_size(THREADS)
fn main(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  plan = givenPlan;
  let number = id.y * groups.x * THREADS + id.x;
  if number >= taskCount() {
    return;
  }
  let task = findTask(number);
  let stride = plan.length / POINTS;

  var legs: array<vec2f, RADIX>;
  for (var leg = 0u; leg < LEGS_IN; leg++) { // unrolled
    legs[leg] = oriented(load(task.line, task.readAt + leg * stride));
  }
  if !FIRST {
    legs = twiddle_RADIX(legs, task.turn);
  }
  let merged = dft_RADIX(legs);
  for (var leg = 0u; leg < LEGS_OUT; leg++) { // unrolled
    store(task.line, task.writeAt + leg * plan.done, oriented(merged[leg]));
  }
}

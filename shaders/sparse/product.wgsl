// Dense blocks times stretches of the workspace. A team takes a strip: four rows of one block.

struct Strip {
  // Its first column in `blocks`.
  start: u32,
  columns: u32,
  // The slots where the vector and the four results begin.
  input: u32,
  output: u32,
}

@group(0) @binding(0) var<storage, read> strips: array<Strip>;
// A column of a strip: four real parts, then four imaginary parts.
@group(0) @binding(1) var<storage, read> blocks: array<mat2x4f>;
@group(0) @binding(2) var<storage, read_write> work: array<vec2f>;

@compute @workgroup_size(64)
fn main(
  @builtin(workgroup_id) group: vec3u,
  @builtin(num_workgroups) groups: vec3u,
  @builtin(local_invocation_index) thread: u32,
) {
  let teams = 64u / TEAM;
  let lane = thread % TEAM;
  let count = arrayLength(&strips);
  for (var first = group.x * teams; first < count; first += groups.x * teams) {
    // A team past the last strip still has to meet the barriers.
    let index = first + thread / TEAM;
    let strip = strips[min(index, count - 1u)];
    let columns = select(0u, strip.columns, index < count);
    var re = vec4f();
    var im = vec4f();
    for (var column = lane; column < columns; column += TEAM) {
      let a = blocks[strip.start + column];
      let x = work[strip.input + column];
      re += a[0] * x.x - a[1] * x.y;
      im += a[0] * x.y + a[1] * x.x;
    }
    let sums = teamSum(transpose(mat2x4f(re, im)), thread);
    if (lane == 0u && index < count) {
      work[strip.output] = sums[0];
      work[strip.output + 1u] = sums[1];
      work[strip.output + 2u] = sums[2];
      work[strip.output + 3u] = sums[3];
    }
  }
}

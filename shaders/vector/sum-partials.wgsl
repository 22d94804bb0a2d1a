// Adds up the chunks of four inner products (x), and records them.

@group(0) @binding(2) var<storage, read> partials: array<mat4x2f>;
@group(0) @binding(3) var<storage, read_write> record: array<vec2f>;

// Terms are added in runs of this many, which keeps roundoff from growing with their number.
const RUN = 64u;

@compute @workgroup_size(TEAM)
fn main(@builtin(workgroup_id) quartet: vec3u, @builtin(local_invocation_index) lane: u32) {
  var share = mat4x2f();
  for (var start = lane; start < step.chunks; start += RUN * TEAM) {
    let end = min(step.chunks, start + RUN * TEAM);
    var run = mat4x2f();
    for (var chunk = start; chunk < end; chunk += TEAM) {
      run += partials[quartet.x * step.chunks + chunk];
    }
    share += run;
  }
  var sums = teamSum(share, lane);
  if (lane == 0u) {
    let first = 4u * quartet.x;
    for (var j = first; j < min(first + 4u, vectorsInBlock()); j++) {
      record[recordStart() + j] = sums[j - first];
    }
  }
}

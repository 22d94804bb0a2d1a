// v_count = next / ‖next‖, or zero where the recorded norm is zero.

@group(0) @binding(2) var<storage, read> next: array<vec2f>;
@group(0) @binding(3) var<storage, read> record: array<vec2f>;
@group(0) @binding(4) var<storage, read_write> vectors: array<vec2f>;

@compute @workgroup_size(64)
fn main(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let square = record[step.offset + 2u * step.count].x;
  var scale = 0.0;
  if (square > 0.0) {
    scale = 1.0 / sqrt(square);
  }
  let start = (step.count - block.first) * step.length;
  for (var i = id.x; i < step.length; i += 64u * groups.x) {
    vectors[start + i] = scale * next[i];
  }
}

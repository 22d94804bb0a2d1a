// next −= Σ h_j v_j over a block, with the h_j of the record.

@group(0) @binding(2) var<storage, read> vectors: array<vec2f>;
@group(0) @binding(3) var<storage, read> record: array<vec2f>;
@group(0) @binding(4) var<storage, read_write> next: array<vec2f>;

@compute @workgroup_size(64)
fn main(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let length = step.length;
  let count = vectorsInBlock();
  let start = recordStart();
  for (var i = id.x; i < length; i += 64u * groups.x) {
    var sum = vec2f();
    for (var j = 0u; j < count; j++) {
      let h = record[start + j];
      let v = vectors[j * length + i];
      sum += h.x * v + h.y * vec2f(-v.y, v.x);
    }
    next[i] -= sum;
  }
}

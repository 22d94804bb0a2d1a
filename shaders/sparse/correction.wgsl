// r becomes Q v − r/d_c, where the workspace begins with r and then v. Off the lattice, v is zero.

struct Shape {
  nx: i32,
  ny: i32,
  reach: i32,
}

@group(0) @binding(0) var<uniform> shape: Shape;
@group(0) @binding(1) var<storage, read> stencil: array<vec2f>;
@group(0) @binding(2) var<storage, read> diagonal: array<f32>;
@group(0) @binding(3) var<storage, read_write> work: array<vec2f>;

@compute @workgroup_size(64)
fn main(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let size = vec2i(shape.nx, shape.ny);
  let reach = shape.reach;
  let nodes = size.x * size.y;
  for (var node = i32(id.x); node < nodes; node += 64 * i32(groups.x)) {
    let at = vec2i(node % size.x, node / size.x);
    let low = max(vec2i(-reach), -at);
    let high = min(vec2i(reach), size - 1 - at);
    var sum = vec2f();
    for (var dy = low.y; dy <= high.y; dy++) {
      for (var dx = low.x; dx <= high.x; dx++) {
        let q = stencil[(dy + reach) * (2 * reach + 1) + dx + reach];
        let v = work[nodes + node + dy * size.x + dx];
        sum += q.x * v + q.y * vec2f(-v.y, v.x);
      }
    }
    work[node] = sum - work[node] / diagonal[node];
  }
}

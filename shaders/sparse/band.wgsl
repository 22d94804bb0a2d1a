// A real band matrix along one axis: output m is Σ_t weights[m · width + t] · input[first[m] + t].

struct Shape {
  // Of the output.
  nx: u32,
  ny: u32,
  inputNx: u32,
  width: u32,
}

override ALONG_Y = false;
// Whether to add to what the output holds.
override ADD = false;

@group(0) @binding(0) var<uniform> shape: Shape;
@group(0) @binding(1) var<storage, read> first: array<u32>;
@group(0) @binding(2) var<storage, read> weights: array<f32>;
@group(0) @binding(3) var<storage, read> input: array<vec2f>;
@group(0) @binding(4) var<storage, read_write> output: array<vec2f>;

@compute @workgroup_size(64)
fn main(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let width = shape.width;
  let stride = select(1u, shape.inputNx, ALONG_Y);
  for (var node = id.x; node < shape.nx * shape.ny; node += 64u * groups.x) {
    let j = node / shape.nx;
    let i = node - j * shape.nx;
    let m = select(i, j, ALONG_Y);
    let start = first[m] * stride + select(j * shape.inputNx, i, ALONG_Y);
    var sum = vec2f();
    for (var t = 0u; t < width; t++) {
      sum += weights[m * width + t] * input[start + t * stride];
    }
    if (ADD) {
      sum += output[node];
    }
    output[node] = sum;
  }
}

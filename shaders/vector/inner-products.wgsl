// conj(v_j) · next over one chunk of the elements (x), for four vectors of a block (y).

@group(0) @binding(2) var<storage, read> vectors: array<vec2f>;
@group(0) @binding(3) var<storage, read> next: array<vec2f>;
@group(0) @binding(4) var<storage, read_write> partials: array<mat4x2f>;

@compute @workgroup_size(64)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let chunk = id.x / TEAM;
  let lane = id.x % TEAM;
  let span = TEAM * ((step.length + TEAM * step.chunks - 1u) / (TEAM * step.chunks));
  let end = min(step.length, (chunk + 1u) * span);
  // Past the last vector, the last is repeated and its sums go unused.
  let starts = step.length * min(4u * id.y + vec4u(0u, 1u, 2u, 3u), vec4u(vectorsInBlock() - 1u));

  var re = vec4f();
  var im = vec4f();
  for (var i = chunk * span + lane; i < end; i += TEAM) {
    let at = starts + i;
    let v = transpose(mat4x2f(vectors[at.x], vectors[at.y], vectors[at.z], vectors[at.w]));
    let w = next[i];
    re += v[0] * w.x + v[1] * w.y;
    im += v[0] * w.y - v[1] * w.x;
  }
  let sums = teamSum(transpose(mat2x4f(re, im)), lane);
  if (lane == 0u && chunk < step.chunks) {
    partials[id.y * step.chunks + chunk] = sums;
  }
}

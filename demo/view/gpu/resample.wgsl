// Separable windowed-sinc interpolation of a complex layer: along its rows, then along the columns.
struct Sampling {
  start: vec2f, // the first pixel's centre, in cells
  step: vec2f,
  nodes: vec2u, // without the border
  size: vec2u,
  firstRow: u32, // of those that the pixels draw on, counting the border
  rowCount: u32,
}

override TAPS: u32;
override PHASES: u32;
// Whether the output is the gradient, per cell, in place of the value and its magnitude.
override SLOPES: bool;

@group(0) @binding(0) var<uniform> sampling: Sampling;
// A weight and its derivative, for each tap at each of PHASES + 1 places in a cell.
@group(0) @binding(1) var<storage, read> weights: array<vec2f>;
@group(0) @binding(2) var<storage, read> layer: array<vec2f>;
// The value and its x derivative.
@group(0) @binding(3) var<storage, read_write> rows: array<vec4f>;
@group(0) @binding(4) var output: texture_storage_2d<rgba16float, write>;

// The first tap's node and its place in `weights`.
fn taps(pixel: u32, axis: u32) -> vec2u {
  let cells = clamp(sampling.start[axis] + f32(pixel) * sampling.step[axis], 0, f32(sampling.nodes[axis] - 1));
  return vec2u(u32(cells) + 1, u32(round(fract(cells) * f32(PHASES))) * TAPS);
}

@compute @workgroup_size(16, 4)
fn alongRows(@builtin(global_invocation_id) id: vec3u) {
  if (id.x >= sampling.size.x || id.y >= sampling.rowCount) { return; }
  let first = taps(id.x, 0);
  let start = (sampling.firstRow + id.y) * (sampling.nodes.x + TAPS) + first.x;
  var sum = vec4f();
  for (var tap = 0u; tap < TAPS; tap++) {
    sum += weights[first.y + tap].xxyy * layer[start + tap].xyxy;
  }
  rows[id.y * sampling.size.x + id.x] = sum;
}

@compute @workgroup_size(16, 4)
fn alongColumns(@builtin(global_invocation_id) id: vec3u) {
  if (any(id.xy >= sampling.size)) { return; }
  let first = taps(id.y, 1);
  var sum = vec4f();
  for (var tap = 0u; tap < TAPS; tap++) {
    let row = rows[(first.x + tap - sampling.firstRow) * sampling.size.x + id.x];
    let weight = weights[first.y + tap];
    sum += select(weight.x * row, weight.xxyy * row.zwxy, SLOPES);
  }
  textureStore(output, id.xy, select(vec4f(sum.xy, length(sum.xy), 0), sum, SLOPES));
}

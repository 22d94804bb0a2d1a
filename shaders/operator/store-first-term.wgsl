// Store hook that starts the sum: (α/α0) μ + c1 w, where c1 is complex.

@group(0) @binding(6) var<storage, read> coefficient: array<vec2f>;
@group(0) @binding(7) var<storage, read> rigidityRatio: array<f32>;
@group(0) @binding(8) var<storage, read> density: array<vec2f>;

fn store(row: u32, column: u32, value: vec2f) {
  if column < plan.outputs {
    let node = sinkAddress(row, column);
    sink[node] = rigidityRatio[node] * density[node] + times(coefficient[node], value);
  }
}

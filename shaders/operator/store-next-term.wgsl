// Store hook that adds a term, times its real coefficient, to the sum.

@group(0) @binding(6) var<storage, read> coefficient: array<f32>;

fn store(row: u32, column: u32, value: vec2f) {
  if column < plan.outputs {
    let node = sinkAddress(row, column);
    sink[node] += coefficient[node] * value;
  }
}
